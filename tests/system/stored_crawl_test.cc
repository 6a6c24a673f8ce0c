#include <csignal>
#include <map>
#include <set>
#include <sstream>

#include "crawls.h"
#include "sampling/saved_state.h"
#include "store/records.h"
#include "support/folders.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

std::vector<Json> JsonLines(const std::string& text) {
  std::vector<Json> values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) values.push_back(Json::parse(line));
  return values;
}

class StoredCrawls : public CrawlTest {
 protected:
  Outcome Import(const std::string& store, const std::string& lines, const Words& more = {}) const {
    return RunCliqued(On("import", store) + Words{folder_.Write("egonets.jsonl", lines)} + more);
  }
};

TEST_F(StoredCrawls, AReportNeedsNoSourceAndChangesNothing) {
  const Json crawled =
      JsonOf(Crawl("a", FromFile(), {"stop.draws=90", "source.attributes=" + table_}));
  const Json by_cc = JsonOf(Crawl(
      "b", FromFile(), {"stop.draws=90", "source.attributes=" + table_, "estimate.estimator=cc"}));
  fs::remove(graph_);
  fs::remove(table_);
  const auto before = FilesOf(folder_ / "a");
  EXPECT_EQ(JsonOf(On("report", "a")), crawled);
  EXPECT_EQ(JsonOf(On("report", "a", {"estimate.estimator=cc"})), by_cc);
  EXPECT_EQ(JsonOf(On("report", "a", {"sampling.population=estimate"}))["population"]["known"],
            false);
  EXPECT_TRUE(Refused(RunCliqued(On("report", "a", {"source.attribute=age"})), "source.attribute"));
  EXPECT_TRUE(FilesOf(folder_ / "a") == before);
  EXPECT_TRUE(Refused(RunCliqued(On("report", "none")), folder_ / "none"));
}

TEST_F(StoredCrawls, IdsOfAFrameThatAreNotInTheFileAreStoredAsGone) {
  const std::string frame = folder_.Write("frame.csv", "id\n0\n1\nnobody\n99999\n");
  const Json run = JsonOf(
      Crawl("s", FromFile(),
            {"sampling.design=uis", "sampling.frame=" + frame, "sampling.replacement=false"}));
  EXPECT_EQ(run["excluded"]["gone"], 2);
  EXPECT_EQ(JsonOf(On("check", "s"))["draws"], 2);
}

TEST_F(StoredCrawls, ExportedEgonetsAreTheTrueOnes) {
  std::map<std::string, std::set<std::string>> friends;
  std::istringstream edges(ReadFile(graph_));
  for (std::string one, other; edges >> one >> other;) {
    friends[one].insert(other);
    friends[other].insert(one);
  }
  const GraphServer server({graph_, "--page-size", "5"});
  OutputOf(Crawl("a", From(server), {"stop.draws=40"}));
  const std::vector<Json> egonets = JsonLines(OutputOf(On("export", "a")));
  ASSERT_EQ(egonets.size(), 40);
  for (const Json& egonet : egonets) {
    const std::set<std::string>& alters = friends.at(egonet["ego"]);
    EXPECT_EQ(egonet["alters"].get<std::set<std::string>>(), alters);
    EXPECT_EQ(egonet["weight"], alters.size());
    std::size_t tie_ends = 0;
    for (const std::string& alter : alters) {
      for (const std::string& other : friends[alter]) tie_ends += alters.count(other);
    }
    EXPECT_EQ(2 * egonet["ties"].size(), tie_ends);
    for (const Json& tie : egonet["ties"]) EXPECT_TRUE(friends[tie[0]].contains(tie[1]));
  }
  OutputOf(Crawl("ties", FromFile(), {"stop.draws=5", "sampling.unit=tie"}));
  EXPECT_TRUE(Refused(RunCliqued(On("export", "ties")), "sampling.unit"));
}

TEST_F(StoredCrawls, ExportThenImportInTwoPartsKeepsTheEstimate) {
  const Words analysis = {"estimate.estimator=cds", "sampling.population=1500"};
  const Json crawled = JsonOf(Crawl(
      "a", FromFile(),
      analysis + Words{"sampling.design=uis", "stop.draws=99", "source.attributes=" + table_}));
  const std::string lines = OutputOf(On("export", "a"));
  const std::size_t middle = lines.find('\n', lines.size() / 2) + 1;
  ASSERT_EQ(Import("b", lines.substr(0, middle), Set(analysis)).status, 0);
  ASSERT_EQ(Import("b", lines.substr(middle)).status, 0);
  EXPECT_EQ(OutputOf(On("export", "b")), lines);
  const Json imported = JsonOf(On("report", "b"));
  EXPECT_NEAR(imported["total"]["estimate"].get<double>(), crawled["total"]["estimate"], 1e-6);
  EXPECT_EQ(imported["by_composition"].size(), crawled["by_composition"].size());
  EXPECT_EQ(JsonOf(On("check", "b"))["draws"], 99);
}

TEST_F(StoredCrawls, AFailedImportAddsNothing) {
  const std::string plain = "{\"ego\": \"1\", \"alters\": [\"2\"], \"ties\": []}\n";
  const std::string weighted = "{\"ego\": \"1\", \"weight\": 2, \"alters\": [], \"ties\": []}\n";
  std::string too_much_for_one_batch;
  for (int i = 0; i < 5000; ++i) {
    too_much_for_one_batch += "{\"ego\": \"" + std::string(2000, 'e') + plain.substr(10);
  }
  EXPECT_TRUE(Refused(Import("a", plain + "{broken\n"), "egonets.jsonl"));
  EXPECT_FALSE(fs::exists(folder_ / "a"));
  ASSERT_EQ(Import("a", plain).status, 0);
  EXPECT_TRUE(Refused(Import("a", too_much_for_one_batch + "{broken\n"), "5001"));
  EXPECT_TRUE(Refused(Import("a", weighted), "with weights cannot join"));
  EXPECT_TRUE(Refused(Import("a", plain, {"--unlabeled"}), "without labels cannot join"));
  EXPECT_TRUE(Refused(RunCliqued(Crawl("a", FromFile())), "imported egonets"));
  EXPECT_EQ(JsonLines(OutputOf(On("export", "a"))).size(), 1);
  OutputOf(Crawl("crawl", FromFile(), {"stop.draws=2"}));
  EXPECT_TRUE(Refused(Import("crawl", plain), "holds a crawl"));
}

TEST_F(StoredCrawls, ReadersAndBackupsWorkBesideARunningCrawl) {
  const GraphServer server({graph_});
  const Words settings = {"estimate.estimator=cds"};
  const auto daemon = Start("a", From(server),
                            settings + Words{"source.requests_per_second=300", "stop.draws=1e9"});
  AwaitDraws(*daemon, "a", 3);
  EXPECT_EQ(JsonOf(On("report", "a"))["state"], "running");
  const std::string exported = OutputOf(On("export", "a"));
  EXPECT_GE(JsonOf(On("check", "a"))["draws"], JsonLines(exported).size());
  OutputOf(On("backup", "a") + Words{folder_ / "copy"});
  EXPECT_EQ(daemon->Stop(SIGTERM).status, 0);

  const int draws = JsonOf(On("check", "copy"))["draws"].get<int>() + 50;
  const Words further = settings + Words{"stop.draws=" + std::to_string(draws)};
  EXPECT_EQ(Results(JsonOf(Crawl("copy", From(server), further))),
            Results(JsonOf(Crawl("b", From(server), further))));
  const auto later = JsonLines(OutputOf(On("export", "b")));
  std::size_t draw = 0;
  for (const Json& egonet : JsonLines(exported))
    EXPECT_EQ(egonet["ties"], later.at(draw++)["ties"]);
}

TEST_F(StoredCrawls, CheckFindsRecordsThatAreWholeButWrong) {
  const Words crawl = Crawl("a", FromFile(), {"stop.draws=30"});
  const Json crawled = JsonOf(crawl);
  const auto change = [&](const std::function<void(Batch&)>& harm) {
    Batch batch;
    harm(batch);
    Store::OpenToWrite(folder_ / "a").Write(batch);
  };
  change([](Batch& batch) { batch.Put(kTallyPrefix + std::string("~stray"), "1"); });
  EXPECT_TRUE(Refused(RunCliqued(On("check", "a")), "saved sums"));
  EXPECT_EQ(JsonOf(crawl + Words{"--recount"}), crawled);
  EXPECT_EQ(JsonOf(On("check", "a"))["ok"], true);
  change([](Batch& batch) { batch.EraseAll(kListPrefix); });
  EXPECT_TRUE(Refused(RunCliqued(On("check", "a")), "lacks the list"));
  change([](Batch& batch) { batch.Put(NumberedKey(kListPrefix, 5), "nonsense"); });
  EXPECT_TRUE(Refused(RunCliqued(On("check", "a")), folder_ / "a is damaged"));
}

TEST_F(StoredCrawls, CheckKeepsToTheWorkLimitThatItIsGiven) {
  OutputOf(Crawl("a", FromFile(), {"source.path=" + HardGraph(45), "stop.draws=2"}));
  EXPECT_TRUE(Refused(RunCliqued(On("check", "a", {"cliques.work_limit=10"})), "work_limit", 1));
}

TEST_F(StoredCrawls, MergePoolsSeedsAndRefusesAnyOtherDifference) {
  const auto crawl = [&](const std::string& store, const Words& settings) {
    return JsonOf(Crawl(store, FromFile(), Words{"stop.draws=200"} + settings));
  };
  const auto merge = [&](const std::string& one, const std::string& other) {
    return Words{"merge", folder_ / one, folder_ / other};
  };
  const Json a = crawl("a", {"sampling.seed=1"});
  const Json b = crawl("b", {"sampling.seed=2", "stop.draws=120"});
  const Json merged = JsonOf(merge("a", "b"));
  EXPECT_EQ(merged["draws"], 320);
  EXPECT_EQ(merged["requests"], a["requests"].get<int>() + b["requests"].get<int>());
  EXPECT_EQ(JsonOf(merge("b", "a")), merged);

  crawl("kind", {"sampling.seed=3", "cliques.kind=all"});
  crawl("design", {"sampling.seed=4", "sampling.design=mhrw"});
  crawl("graph", {"sampling.seed=5",
                  "source.path=" + folder_.Write("other.txt", ReadFile(graph_) + "0 new\n")});
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "a")), "sampling.seed"));
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "kind")), "cliques.kind"));
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "design")), "sampling.design"));
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "graph")), "source.path"));
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "missing")), "does not exist"));
  EXPECT_TRUE(Refused(RunCliqued(merge("a", "graph.txt")), "is not a result"));
  EXPECT_EQ(JsonOf(merge("a", "kind") + Set({"cliques.kind=maximal"}))["draws"], 400);
}

}  // namespace
}  // namespace cliqued
