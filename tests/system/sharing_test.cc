#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <unordered_set>

#include "base/bytes.h"
#include "base/hash.h"
#include "cliqued/graph/account.h"
#include "crawls.h"
#include "store/store.h"
#include "support/folders.h"

namespace cliqued {
namespace {

constexpr int kAccounts = 500;

// Half are numbers and half text, and all too long to turn up by chance.
std::string IdOf(int account) {
  const std::uint64_t bits = Mix(account + 1) >> 4 | std::uint64_t{1} << 60;
  return account % 2 == 0 ? std::to_string(bits) : fmt::format("{:x}@home", bits);
}

std::string HostName() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

class Sharing : public CrawlTest {
 protected:
  Sharing() : CrawlTest(kAccounts) {
    std::istringstream numbered(ReadFile(graph_));
    std::string ties;
    for (int one = 0, other = 0; numbered >> one >> other;) {
      ties += IdOf(one) + ' ' + IdOf(other) + '\n';
    }
    folder_.Write("graph.txt", ties);
    std::string groups = "id,group\n";
    for (int account = 0; account < kAccounts; ++account) {
      groups += fmt::format("{},{}\n", IdOf(account), account % 3 == 0 ? "<a&b>" : "c");
      AddTraces(IdOf(account));
    }
    folder_.Write("groups.csv", groups);
  }

  // The number of places at which the bytes hold an id, or any hash that cliqued makes of one.
  int TracesIn(std::string_view bytes) const {
    int found = 0;
    for (std::size_t at = 0; at + kTraceBytes <= bytes.size(); ++at) {
      found += traces_.contains(std::string(bytes.substr(at, kTraceBytes))) ? 1 : 0;
    }
    return found;
  }

  // Its files as they are, and then its records decompressed.
  std::string BytesOf(const std::string& store) const {
    std::string bytes;
    for (const auto& [name, content] : FilesOf(folder_ / store)) bytes += name + content;
    Store::OpenToRead(folder_ / store).Scan("", "", [&](auto key, auto value) {
      bytes.append(key).append(value);
      return true;
    });
    return bytes;
  }

  Json CrawlGroups(const std::string& store, const Words& settings) const {
    return JsonOf(Crawl(store, FromFile(), Words{"source.attributes=" + table_} + settings));
  }
  void Anonymize(const std::string& store) const {
    OutputOf(On("backup", store) + Words{"--anonymous", folder_ / store + "-shared"});
  }
  // A deposit does not name its source.
  Json ReportOf(const std::string& store, const Words& settings = {}) const {
    Json report = JsonOf(On("report", store, settings));
    report.erase("source");
    if (report["walk"].is_object()) report["walk"].erase("by_chain");  // It names the starts.
    return report;
  }

 private:
  static constexpr std::size_t kTraceBytes = 8;

  void AddTraces(const std::string& id) {
    const auto add = [&](const std::string& bytes) {
      traces_.insert(bytes.substr(0, kTraceBytes));
    };
    add(id);
    const AccountKey key = KeyOf(id);
    // The last two are those of the saturation, with the seeds 1 and none.
    for (const std::uint64_t number :
         {key, Mix(key), HashText(id), Mix(key ^ Mix(~std::uint64_t{1})),
          Mix(key ^ Mix(~std::uint64_t{0}))}) {
      const std::string fixed = ByteWriter().Fixed(number).Take();
      add(fixed);
      add({fixed.rbegin(), fixed.rend()});
      add(ByteWriter().Varint(number).Take());
      add(fmt::format("{:016x}", number));
      add(std::to_string(number));
    }
  }

  std::unordered_set<std::string> traces_;
};

TEST_F(Sharing, AnAnonymousStoreGivesTheSameReportAndHoldsNoTraceOfAnId) {
  const Words few = {"stop.draws=25"};
  const std::string frame = "sampling.frame=" + table_;
  int number = 0;
  for (const Words& design : {few + Words{"sampling.start=" + IdOf(1)},
                              few + Words{"sampling.unit=tie", "sampling.start=" + IdOf(2)},
                              few + Words{"sampling.design=uis", frame}, Words{"stop.draws=1e6"}}) {
    const std::string store = std::to_string(++number);
    CrawlGroups(store, design);
    Anonymize(store);
  }
  OutputOf(On("import", "5") + Words{"-"}, {.input = OutputOf(On("export", "3"))});
  Anonymize("5");
  for (const std::string store : {"1", "2", "3", "4", "5"}) {
    EXPECT_GT(TracesIn(BytesOf(store)), 50);
    EXPECT_EQ(TracesIn(BytesOf(store + "-shared")), 0) << store;
    EXPECT_EQ(ReportOf(store + "-shared"), ReportOf(store)) << store;
  }
}

TEST_F(Sharing, AnonymousStoresMergeAsTheirOriginalsAndRefuseWhatNeedsLists) {
  CrawlGroups("a", {"sampling.seed=1", "stop.draws=60", "estimate.estimator=cds"});
  CrawlGroups("b", {"sampling.seed=2", "stop.draws=70", "estimate.estimator=cds"});
  Anonymize("a");
  Anonymize("b");
  const auto figures = [&](const std::string& one, const std::string& other) {
    Json merged = JsonOf({"merge", folder_ / one, folder_ / other});
    merged.erase("lists");
    merged.erase("source");
    merged.erase("warnings");
    merged["walk"].erase("by_chain");
    merged["walk"].erase("starts");
    return merged;
  };
  EXPECT_EQ(figures("a-shared", "b-shared"), figures("a", "b"));
  EXPECT_EQ(figures("a-shared", "b"), figures("a", "b"));
  const Words level = {"estimate.confidence=0.8"};
  EXPECT_EQ(ReportOf("a-shared", level), ReportOf("a", level));
  EXPECT_EQ(JsonOf(On("check", "a-shared"))["stored_lists"], 0);
  for (const Words& command :
       {On("export", "a-shared"), On("export", "a-shared") + Words{"--graph"},
        On("report", "a-shared", {"cliques.kind=all"}),
        On("report", "a-shared", {"sampling.population=9999"}), Crawl("a-shared", FromFile())}) {
    EXPECT_TRUE(Refused(RunCliqued(command), "is anonymous"));
  }
  CrawlGroups("c", {"sampling.seed=3", "stop.draws=9", "estimate.estimator=cds",
                    "source.path=" + folder_.Write("other", ReadFile(graph_) + IdOf(0) + " x\n")});
  EXPECT_TRUE(Refused(RunCliqued({"merge", folder_ / "a-shared", folder_ / "c"}), "source.path"));
}

TEST_F(Sharing, ADepositNamesNoRareCategoryFileOrMachine) {
  std::string jobs = "id,job\n";
  for (int account = 0; account < kAccounts; ++account) {
    const std::string common = account % 2 == 0 ? "nurse" : "porter";
    jobs += fmt::format("{},{}\n", IdOf(account),
                        account < 18 ? fmt::format("alderman {}", account / 9) : common);
  }
  const Words census = {"source.attributes=" + folder_.Write("jobs.csv", jobs), "stop.draws=1e6"};
  const Json whole = JsonOf(Crawl("a", FromFile(), census));
  Anonymize("a");
  OutputOf(On("backup", "a", {R"(estimate.recode.nurse=["alderman 0"])"}) +
           Words{"--anonymous", folder_ / "recoded"});
  for (const std::string deposit : {"a-shared", "recoded"}) {
    for (const std::string& name :
         Words{"alderman", "graph.txt", "jobs.csv", "host.identity" + HostName()}) {
      EXPECT_FALSE(Contains(BytesOf(deposit), name)) << name;
    }
  }
  const Json pooled = ReportOf("a-shared");
  EXPECT_EQ(pooled["population_by_category"][2]["category"], "(rare)");
  EXPECT_EQ(pooled["population_by_category"][2]["estimate"], 18);
  EXPECT_EQ(pooled["homogeneity_by_size"], whole["homogeneity_by_size"]);
  double cliques = 0;
  for (const Json& cell : pooled["by_composition"]) cliques += cell["estimate"].get<double>();
  EXPECT_EQ(cliques, whole["total"]["estimate"]);
  // Nine accounts are too few for a row of their own, under any name.
  EXPECT_EQ(ReportOf("recoded")["population_by_category"].size(), 2);
  EXPECT_TRUE(Refused(RunCliqued(On("backup", "a", {R"(estimate.recode.other=["Alderman 0"])"}) +
                                 Words{"--anonymous", folder_ / "misspelt"}),
                      "matches no account"));
}

TEST_F(Sharing, ADepositOfWeightedDrawsHasNoFigureOfAFewEgos) {
  const Json whole = CrawlGroups("a", {"sampling.design=wis", "stop.draws=80"});
  Anonymize("a");
  const Json deposit = ReportOf("a-shared");
  const auto of_few = [](const Json& report) {
    int rows = 0;
    for (const char* table : {"by_size", "by_composition", "largest_clique_by_node"}) {
      for (const Json& cell : report[table]) rows += cell["draws"] < 10 ? 1 : 0;
    }
    return rows;
  };
  EXPECT_GT(of_few(whole), 0);
  EXPECT_EQ(of_few(deposit), 0);
  EXPECT_EQ(deposit["total"], whole["total"]);
  const Json& own = whole["by_size_group"][1]["matching_pairs"];
  const Json& rounded = deposit["by_size_group"][1]["matching_pairs"];
  EXPECT_NE(rounded["estimate"], own["estimate"]);
  EXPECT_NEAR(rounded["estimate"], own["estimate"], own["stderr"].get<double>() / 20);
}

TEST_F(Sharing, PseudonymsHoldNoTraceOfAnIdAndGiveTheSameEstimate) {
  const Json crawled =
      CrawlGroups("a", {"sampling.design=uis", "stop.draws=60", "estimate.estimator=cc"});
  const std::string lines = OutputOf(On("export", "a") + Words{"--pseudonyms"});
  EXPECT_GT(TracesIn(OutputOf(On("export", "a"))), 50);
  EXPECT_EQ(TracesIn(lines), 0);
  const Json first = Json::parse(lines.substr(0, lines.find('\n')));
  EXPECT_TRUE(std::ranges::is_sorted(first["alters"].get<Words>()));
  EXPECT_FALSE(Contains(OutputOf(On("export", "a") + Words{"--pseudonyms"}), first["ego"].dump()));
  OutputOf(On("import", "b", {"estimate.estimator=cc"}) + Words{"-"}, {.input = lines});
  const Json imported = JsonOf(On("report", "b"));
  ASSERT_EQ(imported["by_composition"].size(), crawled["by_composition"].size());
  for (std::size_t cell = 0; cell < crawled["by_composition"].size(); ++cell) {
    EXPECT_NEAR(imported["by_composition"][cell]["estimate"],
                crawled["by_composition"][cell]["estimate"], 1e-6);
  }
}

TEST_F(Sharing, TheGraphOfACensusIsTheNetwork) {
  const Json truth = JsonOf({"exact", graph_, "--attributes", table_});
  CrawlGroups("ties", {"sampling.unit=tie", "stop.draws=1e6"});
  CrawlGroups("egos", {"sampling.design=uis", "sampling.replacement=false", "stop.draws=1e6"});
  OutputOf(On("import", "lines") + Words{"-"}, {.input = OutputOf(On("export", "egos"))});
  for (const Words& source : {On("export", "ties"), On("export", "lines"),
                              On("export", "ties") + Words{"--pseudonyms"}}) {
    const std::string graphml = OutputOf(source + Words{"--graph"});
    EXPECT_EQ(TracesIn(graphml) == 0, source.back() == "--pseudonyms");
    const Json counted = JsonOf({"exact", "-", "--attribute", "group"}, {.input = graphml});
    EXPECT_EQ(counted["by_composition"], truth["by_composition"]);
  }
}

}  // namespace
}  // namespace cliqued
