#include <csignal>
#include <thread>

#include "base/bytes.h"
#include "base/random.h"
#include "flaky_service.h"
#include "store/store.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

// The ids are long numbers, so that no other bytes look like one.
class Forgetting : public CrawlTest {
 protected:
  static constexpr int kFirstId = 1'234'000'000;

  Forgetting() : CrawlTest(700), service_(Renumbered(graph_, "all.txt", {})) {
    std::string people = "id,group\n";
    for (int id = kFirstId; id < kFirstId + 700; ++id) people += fmt::format("{},{}\n", id, id % 2);
    folder_.Write("groups.csv", people);
    // The start, the largest hub, and an ordinary account.
    const auto hub = std::ranges::max_element(
        service_.lists(), {}, [](const auto& entry) { return entry.second.size(); });
    erased_ = {std::to_string(kFirstId), std::to_string(hub->first),
               std::to_string(hub->second.back())};
  }

  std::string Renumbered(const std::string& edges, const std::string& name, const Words& without) {
    std::string ties;
    std::istringstream lines(ReadFile(edges));
    for (std::string line; std::getline(lines, line);) {
      int one = 0;
      int other = 0;
      if (!(std::istringstream(line) >> one >> other)) continue;
      const Words ends = {std::to_string(kFirstId + one), std::to_string(kFirstId + other)};
      if (std::ranges::find_first_of(ends, without) == ends.end())
        ties += ends[0] + " " + ends[1] + "\n";
    }
    return folder_.Write(name, ties);
  }

  Words Source() const {
    return service_.source() +
           Set({fmt::format("sampling.start={}", kFirstId), "source.attributes=" + table_});
  }
  Words Range(const std::string& design) const {
    return {"sampling.design=" + design, "sampling.start=",
            fmt::format("sampling.id_range=[{}, {}]", kFirstId - 50, kFirstId + 750)};
  }
  Words Forget(const std::string& store) const {
    return Words{"forget", folder_ / store} + erased_;
  }

  // Those of 3 or more, which no account that is cut off by the erasure is in.
  static std::map<int, double> LargeCliques(const Json& result) {
    std::map<int, double> counts;
    for (const Json& cell : result["by_size"]) {
      if (cell["size"] < 3) continue;
      counts[cell["size"]] = cell.contains("count") ? std::stod(cell["count"].get<std::string>())
                                                    : std::round(cell["estimate"].get<double>());
    }
    return counts;
  }
  std::map<int, double> Truth() {
    return LargeCliques(JsonOf({"exact", Renumbered(graph_, "rest.txt", erased_)}));
  }

  // Searches every record, and every file for what is no record any more. A table's blocks are
  // compressed, so the test also demands that none of those from before is left.
  void ExpectNoTrace(const std::string& store, const std::set<fs::path>& old_tables = {}) const {
    Words bytes;
    Store::OpenToRead(folder_ / store)
        .Scan("", "", [&](std::string_view key, std::string_view value) {
          bytes.push_back(std::string(key).append(value));
          return true;
        });
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(folder_ / store)) {
      if (file.is_regular_file()) bytes.push_back(ReadFile(file.path()));
      EXPECT_FALSE(old_tables.contains(file.path())) << file.path();
    }
    for (const std::string& id : erased_) {
      for (const std::string& form :
           {id, ByteWriter().Varint(KeyOf(id)).Take(), ByteWriter().Fixed(KeyOf(id)).Take()}) {
        const auto found = std::ranges::find_if(
            bytes, [&](const std::string& some) { return some.find(form) != some.npos; });
        EXPECT_TRUE(found == bytes.end())
            << id << " is in " << testing::PrintToString(found->substr(0, 12));
      }
    }
    // Lists hold numbers as gaps.
    const std::string graph = OutputOf(On("export", store) + Words{"--graph"});
    for (const std::string& id : erased_) EXPECT_FALSE(Contains(graph, id));
  }

  std::set<fs::path> Tables(const std::string& store) const {
    std::set<fs::path> tables;
    for (const fs::directory_entry& file : fs::directory_iterator(folder_ / store)) {
      if (file.path().extension() == ".sst" || file.path().extension() == ".log")
        tables.insert(file);
    }
    return tables;
  }

  void ExpectNotAskedFor() {
    const std::map<int, int> requests = service_.TakeRequests();
    for (const std::string& id : erased_) EXPECT_FALSE(requests.contains(std::stoi(id))) << id;
  }

  FlakyService service_;
  Words erased_;
};

TEST_F(Forgetting, LeavesNoTraceAndTheCrawlEndsAtTheCountWithoutThem) {
  std::string frame;
  for (const auto& [id, list] : service_.lists()) frame += fmt::format("{}\n", id);
  const std::vector<std::pair<Words, std::string>> kinds = {
      {{"sampling.unit=ego"}, "stop.draws=24"},
      {{"sampling.unit=tie"}, "stop.draws=300"},
      {Range("multistart"), "stop.draws=200"},
      {{"sampling.design=uis", "sampling.start=", "sampling.replacement=false",
        "sampling.frame=" + folder_.Write("frame.txt", frame)},
       "stop.draws=200"}};
  int number = 0;
  for (const auto& [settings, budget] : kinds) {
    const std::string store = std::to_string(++number);
    SCOPED_TRACE(settings.front());
    const Json before = JsonOf(Crawl(store, Source(), settings + Words{budget}));
    OutputOf(Crawl(store, Source(), settings + Words{budget}));  // Turns the log into a table.
    const std::set<fs::path> tables = Tables(store);
    OutputOf(Forget(store));
    ExpectNoTrace(store, tables);
    const Json after = JsonOf(On("report", store));
    EXPECT_GT(after["draws"], before["draws"].get<double>() * 0.6);
    EXPECT_TRUE(Warns(after, "accounts_erased"));
    service_.TakeRequests();

    const Json refilled = JsonOf(Crawl(store, Source(), settings + Words{budget}));
    EXPECT_EQ(refilled["draws"], before["draws"]);
    EXPECT_EQ(LargeCliques(JsonOf(Crawl(store, Source(), settings))), Truth());
    ExpectNotAskedFor();
    ExpectNoTrace(store);
    OutputOf(On("check", store));
  }
}

TEST_F(Forgetting, AFinishedCountIsThatOfTheRestAtOnce) {
  const Words file = Set(
      {"source.plugin=file", "source.path=" + folder_ / "all.txt", "source.attributes=" + table_});
  OutputOf(Crawl("network", Source()));
  OutputOf(Crawl("file", file));
  for (const std::string store : {"network", "file"}) {
    OutputOf(Forget(store));
    ExpectNoTrace(store);
    EXPECT_EQ(LargeCliques(JsonOf(On("report", store))), Truth()) << store;
  }
  EXPECT_EQ(LargeCliques(JsonOf(Crawl("file", file))), Truth());
  ExpectNoTrace("file");
}

TEST_F(Forgetting, ExcludedIdsAreNeverAskedForAndLaterOnesAreErased) {
  const std::string path = folder_.Write("exclude.txt", "id\r\n" + erased_[1] + ".0\r\n");
  const Words settings = Range("multistart") + Words{"source.exclude=" + path,
                                                     "source.names_file=" + folder_ / "names.csv"};
  OutputOf(Crawl("a", Source(), settings + Words{"stop.draws=200"}));
  EXPECT_FALSE(service_.TakeRequests().contains(std::stoi(erased_[1])));
  folder_.Write("exclude.txt", fmt::format("{}\n", fmt::join(erased_ + erased_, "\n")));
  EXPECT_EQ(LargeCliques(JsonOf(Crawl("a", Source(), settings))), Truth());
  ExpectNotAskedFor();
  ExpectNoTrace("a");
  for (const std::string& id : erased_) EXPECT_FALSE(Contains(ReadFile(folder_ / "names.csv"), id));

  EXPECT_TRUE(
      Refused(RunCliqued(Crawl("b", Source(), {"source.exclude=" + path})), "sampling.start"));
  EXPECT_FALSE(fs::exists(folder_ / "b"));
}

TEST_F(Forgetting, ImportedEgonetsLoseThemForGood) {
  OutputOf(Crawl("a", Source(), Range("uis") + Words{"sampling.replacement=false"}));
  const std::string lines = OutputOf(On("export", "a"));
  const std::size_t half = lines.find('\n', lines.size() / 2) + 1;
  OutputOf(On("import", "b") + Words{"-"}, {.input = lines.substr(0, half)});
  OutputOf(Forget("b"));
  OutputOf(On("import", "b") + Words{"-"}, {.input = lines.substr(half)});
  ExpectNoTrace("b");
  EXPECT_EQ(LargeCliques(JsonOf(On("report", "b", {"sampling.population=697"}))), Truth());
}

TEST_F(Forgetting, ReachesTheSampleThatIsKeptWhileAnotherIsDrawn) {
  OutputOf(Crawl("a", Source(), {"stop.draws=24"}));
  Store::OpenToWrite(folder_ / "a").KeepAsPrevious();
  OutputOf(Forget("a"));
  ExpectNoTrace("a");
  ExpectNoTrace("a/previous");
}

TEST_F(Forgetting, AKillLosesNothingElse) {
  const Json before = JsonOf(Crawl("a", Source(), {"stop.draws=40"}));
  fs::copy(folder_ / "a", folder_ / "calm");
  const auto start = std::chrono::steady_clock::now();
  OutputOf(Forget("calm"));
  const auto whole = std::chrono::steady_clock::now() - start;
  const Json after = JsonOf(On("report", "calm"));
  Random random(1);
  for (int kills = 0; kills < 6; ++kills) {
    const std::string store = std::to_string(kills);
    fs::copy(folder_ / "a", folder_ / store);
    Process forgetting(Cliqued(Forget(store)));
    std::this_thread::sleep_for(whole * random.Unit());  // Any moment must do.
    forgetting.Running() ? forgetting.Stop(SIGKILL) : forgetting.Wait();
    const Json between = JsonOf(On("report", store));
    EXPECT_TRUE(between == before || between == after);
    OutputOf(Forget(store));
    EXPECT_EQ(JsonOf(On("report", store)), after);
    ExpectNoTrace(store);
  }
}

TEST_F(Forgetting, SaysWhatItCannotDo) {
  EXPECT_TRUE(Refused(RunCliqued(Forget("none")), "none"));
  EXPECT_FALSE(fs::exists(folder_ / "none"));
  const auto daemon = Start("a", Source(), {"stop.draws=8", "server.linger=true"});
  AwaitDraws(*daemon, "a", 8);
  EXPECT_TRUE(Refused(RunCliqued(Forget("a")), "in use", 1));
  daemon->Stop(SIGTERM);
  EXPECT_TRUE(Contains(RunCliqued({"forget", folder_ / "a", "ann"}).err, "did not hold"));
}

}  // namespace
}  // namespace cliqued
