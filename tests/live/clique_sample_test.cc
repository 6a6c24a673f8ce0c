#include <gtest/gtest.h>

#include <cmath>
#include <regex>
#include <set>

#include "cliqued/cliques/exact.h"
#include "cliqued/crawl/live_crawl.h"
#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/formats/graph_file.h"
#include "crawl/stored/clique_reservoir.h"
#include "flaky_service.h"
#include "graph/generate.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

TEST(CliqueReservoirs, KeepEverySumUnbiasedAndShareTheRoomBetweenGroups) {
  constexpr int kRuns = 3000;
  double heavy = 0;
  double light = 0;
  for (int run = 0; run < kRuns; ++run) {
    CliqueReservoir reservoir({{.first = 2, .last = 2}, {.first = 3, .last = 3}}, 22, Random(run));
    for (std::uint32_t i = 0; i < 202; ++i) {
      const std::uint32_t size = i < 2 ? 9 : 2 + i % 2;
      reservoir.Offer(size, i % 20 == 2 ? 30 : 1, [&] {
        return WeightedClique{.group = i, .members = std::vector<std::string>(size)};
      });
    }
    std::map<std::size_t, int> by_size;
    for (const WeightedClique& clique : reservoir.Take()) {
      ++by_size[clique.members.size()];
      (clique.group % 20 == 2 ? heavy : light) += clique.weight / kRuns;
    }
    ASSERT_EQ(by_size, (std::map<std::size_t, int>{{2, 10}, {3, 10}, {9, 2}}));
  }
  EXPECT_NEAR(heavy, 300, 6);
  EXPECT_NEAR(light, 192, 4);
}

class CliqueSamples : public testing::Test {
 protected:
  CliqueSamples() {
    job_.graph = std::make_shared<Graph>(GenerateNetwork({.accounts = 1500, .mean_degree = 8}));
    plan_.threads = 1;
  }

  std::vector<WeightedClique> Sample(std::uint64_t count) {
    job_.store = folder_ / std::to_string(++stores_);
    LiveCrawl(job_).Run();
    return StoredCrawl(job_.store).SampleCliques(count);
  }

  double MeanSize(std::uint32_t least) const {
    double cliques = 0;
    double members = 0;
    for (const auto& cell : CountExactly(*job_.graph, {plan_.counting}).by_size) {
      if (cell.size < least) continue;
      cliques += std::stod(cell.count);
      members += std::stod(cell.count) * cell.size;
    }
    return members / cliques;
  }

  TempFolder folder_;
  int stores_ = 0;
  CrawlJob job_;
  CrawlPlan& plan_ = job_.analysis.plan;
};

// The standard error is a survey's, from the groups as clusters.
TEST_F(CliqueSamples, EstimateTheMeanSizeUnderEveryDesign) {
  using enum Design;
  plan_.estimator = Estimator::kCds;
  plan_.counting.max_order = 6;
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    for (const auto& [design, unit, replacement] : {std::tuple(kRandomWalk, Unit::kEgo, true),
                                                    {kRandomWalk, Unit::kTie, true},
                                                    {kMetropolis, Unit::kEgo, true},
                                                    {kMultistart, Unit::kTie, true},
                                                    {kMultistart, Unit::kEgo, true},
                                                    {kUniform, Unit::kEgo, false},
                                                    {kWeighted, Unit::kEgo, true},
                                                    {kWeighted, Unit::kEgo, false}}) {
      plan_.counting.kind = kind;
      plan_.sampling = {.design = design, .unit = unit, .chains = 32, .replacement = replacement};
      plan_.stop.draws = unit == Unit::kTie                          ? 3000
                         : design == kWeighted || design == kUniform ? 1000
                                                                     : 300;
      std::map<std::uint32_t, double> errors;
      double weights = 0;
      const double truth = MeanSize(TraitsOf(design).least_size);
      for (const WeightedClique& clique : Sample(3000)) {
        errors[clique.group] +=
            clique.weight * (static_cast<double>(clique.members.size()) - truth);
        weights += clique.weight;
      }
      double error = 0;
      double variance = 0;
      for (const auto& [group, own] : errors) error += own / weights;
      for (const auto& [group, own] : errors) {
        variance += std::pow(own / weights - error / static_cast<double>(errors.size()), 2);
      }
      SCOPED_TRACE(fmt::format("{} {} {}", NameOf(kind), NameOf(design), NameOf(unit)));
      EXPECT_LT(std::abs(error), 3.5 * std::sqrt(variance));
      EXPECT_LT(std::sqrt(variance), 0.1 * truth);
    }
  }
}

TEST_F(CliqueSamples, OfASmallNetworkThatIsAllReadAreItsCliques) {
  std::string ties;
  for (int i = 0; i < 200; ++i)
    ties += fmt::format("{0} {1}\n{0} {2}\n", i, (i + 1) % 200, (i + 2) % 200);
  job_.graph = std::make_shared<Graph>(ReadGraph(folder_.Write("ring.txt", ties)));
  std::set<std::set<int>> found;
  std::set<std::set<int>> wanted;
  for (const WeightedClique& clique : Sample(1000)) {
    EXPECT_NEAR(clique.weight, 1, 1e-9);
    std::set<int> members;
    for (const std::string& id : clique.members) members.insert(std::stoi(id));
    EXPECT_TRUE(found.insert(members).second);
  }
  for (int i = 0; i < 200; ++i) wanted.insert({i, (i + 1) % 200, (i + 2) % 200});
  EXPECT_EQ(found, wanted);
}

using KeptAttributes = CrawlTest;

TEST_F(KeptAttributes, ServeReportsAndTheSampleOfCliquesWithoutBeingAskedFor) {
  FlakyService service(graph_);
  service.SetFault([&](int account, int) {
    return ServerResponse{
        .body = fmt::format(R"({{"friends":[{}],"attributes":{{"size":"s{}","dorm":"=d{}"}}}})",
                            fmt::join(service.lists().at(account), ","), account % 2, account % 3)};
  });
  std::string table = "id,dorm\n";
  for (const auto& [id, list] : service.lists()) table += fmt::format("{},=d{}\n", id, id % 3);
  for (const std::string seed : {"1", "2"}) {
    OutputOf(Crawl(seed, service.source(), {"stop.draws=24", "sampling.seed=" + seed}));
  }
  const Words dorm = {"--attribute", "dorm"};
  const Words from_table = dorm + Words{"--attributes", folder_.Write("dorms.csv", table)};
  for (const Words& command : {On("report", "1"), Words{"merge", folder_ / "1", folder_ / "2"}}) {
    const Json kept = JsonOf(command + dorm);
    EXPECT_EQ(kept["population_by_category"].size(), 3);
    EXPECT_EQ(kept["by_size_group"], JsonOf(command + from_table)["by_size_group"]);
  }
  EXPECT_TRUE(Refused(RunCliqued(On("report", "1") + Words{"--attribute", "age"}), "dorm, size"));

  std::istringstream rows(OutputOf(On("export", "1") + Words{"--cliques", "50"}));
  std::string row;
  std::getline(rows, row);
  EXPECT_EQ(row, "clique,size,weight,group,id,dorm,size_attribute");
  int clique = 0;
  for (int id = 0; std::getline(rows, row);) {
    ASSERT_EQ(std::sscanf(row.c_str(), "%d,%*d,%*f,%*d,%d", &clique, &id), 2) << row;
    EXPECT_TRUE(Contains(row, fmt::format("'=d{}", id % 3)) &&
                row.ends_with(fmt::format(",s{}", id % 2)))
        << row;
  }
  EXPECT_EQ(clique, 50);
  const std::string people = folder_.Write("people.csv", "id,a,b\n0,x,y\n");
  EXPECT_TRUE(OutputOf(On("export", "1") + Words{"--cliques", "5", "--attributes", people,
                                                 "--attribute", "a", "--attribute", "b"})
                  .starts_with("clique,size,weight,group,id,a,b,dorm,size_attribute\n"));
  const std::string renamed =
      OutputOf(On("export", "1") + Words{"--cliques", "50", "--pseudonyms"});
  EXPECT_FALSE(std::regex_search(renamed, std::regex(R"(\n\d+,\d+,[^,]+,\d+,\d)")));
  EXPECT_TRUE(Contains(RunCliqued(On("export", "1") + Words{"--graph"}).err, "no estimates"));
}

}  // namespace
}  // namespace cliqued
