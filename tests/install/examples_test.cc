#include <dlfcn.h>
#include <gtest/gtest.h>

#include <sstream>

#include "support/expectations.h"

namespace cliqued {
namespace {

class Examples : public testing::Test {
 protected:
  static Outcome Example(const std::string& name, const Words& arguments) {
    return RunProcess(Words{CLIQUED_EXAMPLES "/" + name} + arguments);
  }

  // Account i is tied to the next two on a ring. Its maximal cliques are 1,000 triangles.
  std::string Ring() const {
    std::string ties;
    for (int i = 0; i < 1000; ++i) {
      for (const int step : {1, 2}) {
        ties += std::to_string(i) + " " + std::to_string((i + step) % 1000) + "\n";
      }
    }
    return folder_.Write("ring.txt", ties);
  }

  TempFolder folder_;
  const std::string graph_ = SourcePath("tests/data/format-1/graph.txt");
};

TEST_F(Examples, CountAGraph) {
  EXPECT_EQ(Example("count_graph", {Ring()}).out, "3 1000\ntotal 1000\n");
  EXPECT_TRUE(Refused(Example("count_graph", {folder_ / "missing"}), "missing", 1));
}

TEST_F(Examples, Simulate) {
  const Outcome outcome = Example("simulate_crawls", {graph_});
  const std::string counts = Example("count_graph", {graph_}).out;
  const double truth = std::stod(counts.substr(counts.rfind(' ')));
  std::istringstream lines(outcome.out.substr(outcome.out.find('\n')));
  int replicates = 0;
  for (double replicate, estimate, error; lines >> replicate >> estimate >> error; ++replicates) {
    EXPECT_NEAR(estimate, truth, 0.25 * truth);
    EXPECT_NEAR(error, estimate / truth - 1, 1e-4);
  }
  EXPECT_EQ(replicates, 20) << outcome;
}

TEST_F(Examples, CrawlAndReadTheStore) {
  Process server(Cliqued({"serve-graph", graph_}));
  server.AwaitOutput("/friends\n");
  const std::string url = server.Out().substr(0, server.Out().find('\n'));
  const std::string store = folder_ / "store";
  const Outcome crawled = Example("crawl_api", {CLIQUED_HTTP_PLUGIN, url, "0", store});
  ASSERT_EQ(crawled.status, 0) << crawled;
  EXPECT_EQ(crawled.out, OutputOf({"report", "--store", store}));
  EXPECT_EQ(Example("read_store", {store}).out,
            OutputOf(Words{"report", "--store", store, "--format", "csv"} +
                     Set({"cliques.kind=all", "cliques.max_order=3"})));
}

TEST_F(Examples, TheLibraryWorksInASharedObject) {
  void* const module = dlopen(CLIQUED_SHARED_OBJECT, RTLD_NOW);
  ASSERT_NE(module, nullptr) << dlerror();
  const auto count = reinterpret_cast<double (*)(const char*)>(dlsym(module, "CountCliques"));
  ASSERT_NE(count, nullptr);
  EXPECT_EQ(count(Ring().c_str()), 1000);
}

}  // namespace
}  // namespace cliqued
