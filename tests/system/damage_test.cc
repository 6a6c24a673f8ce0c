// Records that pass their checksums and that no release would have written. Fuzzing found most.

#include <cmath>

#include "base/bytes.h"
#include "crawls.h"
#include "store/records.h"

namespace cliqued {
namespace {

// Gives a record's new value, or nothing to erase it.
using Change = std::function<std::optional<std::string>(std::string value)>;

Change Erase() {
  return [](const std::string&) { return std::nullopt; };
}

Change Become(const std::string& value) {
  return [value](const std::string&) { return value; };
}

Change BeginWith(const std::string& bytes) {
  return [bytes](std::string value) { return value.replace(0, bytes.size(), bytes); };
}

// Throws unless the record holds `bytes`.
Change Replace(const std::string& bytes, const std::string& with) {
  return [=](std::string value) { return value.replace(value.find(bytes), bytes.size(), with); };
}

std::string Real(double value) { return ByteWriter().Real(value).Take(); }

// As a pace holds them, for sampling.thin and sampling.lag.
std::string ThinAndLag(std::uint64_t thin) { return ByteWriter().Varint(thin).Varint(77).Take(); }

struct Harm {
  const char* name;
  std::string prefix;  // Of the records changed.
  Change change;
  Words settings;
  Words commands = {"run", "report", "check"};  // Those that read such records.
};

class Damage : public CrawlTest, public testing::WithParamInterface<Harm> {
 protected:
  Damage() : CrawlTest(300) {}

  void Inflict(const std::string& prefix, const Change& change) const {
    Store store = Store::OpenToWrite(folder_ / "a");
    Batch batch;
    store.Scan(prefix, "", [&](std::string_view key, std::string_view value) {
      const std::optional<std::string> changed = change(std::string(value));
      changed ? batch.Put(std::string(key), *changed) : batch.Erase(std::string(key));
      return true;
    });
    ASSERT_FALSE(batch.empty());
    store.Write(batch);
  }
};

TEST_P(Damage, IsRefusedByTheNameOfTheStore) {
  const Harm& harm = GetParam();
  const Words crawl =
      Crawl("a", FromFile(), Words{"estimate.estimator=cds", "source.attributes=" + table_}) +
      Set(harm.settings);
  OutputOf(crawl + Set({"stop.draws=20"}));
  Inflict(harm.prefix, harm.change);
  for (const std::string& command : harm.commands) {
    const Words words = command == "run"     ? crawl + Set({"stop.draws=200"})
                        : command == "merge" ? Words{"merge", folder_ / "a"}
                                             : On(command, "a");
    EXPECT_TRUE(Refused(RunCliqued(words), "the store " + folder_ / "a")) << command;
  }
}

const Words kPaced = {"sampling.thin=9", "sampling.lag=77"};

INSTANTIATE_TEST_SUITE_P(
    Each, Damage,
    testing::Values(
        Harm{
            "UnknownDesign", "mcrawl", BeginWith("\x09"), {}, {"run", "report", "check", "export"}},
        Harm{"ConfidenceNotANumber", "mcrawl", Replace(Real(0.95), Real(NAN))},
        Harm{"CutProgress", "mprogress", Become("\x01")},
        Harm{"CutHistory", "mhistory", Become("\x01")},
        Harm{"MissingCompositions", "tb0", Erase(), {}, {"run", "report", "check", "merge"}},
        Harm{"NegativeDraws", "tw1", BeginWith(Real(-1))},
        Harm{"SumsWithoutEgos",
             "ti0" + ByteWriter().Fixed(0).Take(),
             Erase(),
             {"sampling.design=uis"}},
        Harm{"NoStepsInTheSums", "tp0", Replace(ThinAndLag(9), ThinAndLag(0)), kPaced},
        Harm{"NoStepsInTheWalk", "ss", Replace(ThinAndLag(9), ThinAndLag(0)), kPaced, {"run"}},
        Harm{"EndlessSteps", "ss", Replace(ThinAndLag(9), ThinAndLag(1L << 50)), kPaced, {"run"}},
        Harm{"UnknownChain",
             "sa",
             Become(ByteWriter().Varint(1).Varint(999).Varint(0).Take()),
             {},
             {"run"}},
        Harm{"UnknownGroup",
             "ta",
             Become(ByteWriter().Varint(0).Varint(0).Varint(999).Take()),
             {"estimate.estimator=cc"},
             {"run", "check"}},
        Harm{"CutDraws", "d", Become("\x01"), {}, {"check", "export"}}),
    [](const auto& test) { return test.param.name; });

TEST_F(Damage, AFrameNeedsAWeightForEachId) {
  const std::string frame = folder_.Write("frame.csv", "id,weight\n0,1\n1,2\n");
  OutputOf(
      Crawl("a", FromFile(), {"sampling.design=wis", "sampling.frame=" + frame, "stop.draws=3"}));
  Batch batch;
  PutInPieces(batch, kFramePrefix, ByteWriter().Texts({"0", "1"}).Varint(1).Real(1).Take());
  Store::OpenToWrite(folder_ / "a").Write(batch);
  EXPECT_TRUE(Refused(RunCliqued(On("report", "a")), folder_ / "a is damaged"));
}

TEST_F(Damage, AWaitMustEndWithinTheRangeOfTheClock) {
  const GraphServer server({graph_});
  OutputOf(Crawl("a", From(server), {"stop.draws=3"}));
  Batch batch;
  batch.Put(kFetchPrefix + std::string("whttp://a"), ByteWriter().Varint(1L << 50).Take());
  Store::OpenToWrite(folder_ / "a").Write(batch);
  EXPECT_TRUE(
      Refused(RunCliqued(Crawl("a", From(server), {"stop.draws=9"})), folder_ / "a is damaged"));
}

}  // namespace
}  // namespace cliqued
