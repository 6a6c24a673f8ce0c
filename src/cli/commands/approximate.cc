#include "tally/exact/approximate.h"

#include <chrono>
#include <filesystem>

#include "cli/framework/command.h"
#include "cli/graph_options.h"
#include "cli/print_result.h"
#include "cli/process/huge_pages.h"
#include "cli/process/progress_line.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "report/words.h"
#include "results/composition/recoder.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

CrawlPlan TargetsFrom(const Settings& settings) {
  constexpr double kUsualError = 0.01;
  CrawlPlan plan;
  plan.counting = CountOptionsFrom(settings);
  plan.counting.work_limit = 0;
  plan.sampling.seed = settings.Integer("sampling.seed");
  plan.confidence = settings.Number("estimate.confidence");
  plan.size_groups = SizeGroupsFrom(settings);
  plan.stop = {.relative_error = settings.OptionalNumber("stop.relative_error"),
               .sizes = StopSizesFrom(settings),
               .margin = settings.OptionalNumber("stop.margin")};
  if (!plan.stop.relative_error && !plan.stop.margin) plan.stop.relative_error = kUsualError;
  return plan;
}

void RunApproximate(const Arguments& arguments, const Settings& settings) {
  const auto start = std::chrono::steady_clock::now();
  CrawlPlan plan = TargetsFrom(settings);
  const std::string& path = arguments.Text("GRAPH");
  const Recoding recode = RecodingFrom(settings).value_or(Recoding());

  PreferHugePages();
  Graph graph = LoadGraph(path, settings);
  Recoder(recode).Apply(graph);
  plan.counting.by_composition = !graph.categories.empty();
  ValidateTargets(plan);

  const ExactOptions options{
      .count = plan.counting,
      .threads = CountThreadsFrom(settings),
      .max_neighbors = settings.OptionalInteger("source.max_neighbors").value_or(0)};
  std::optional<ProgressLine> line(std::in_place);
  Estimate estimate =
      Approximate(graph, options, plan, [&](const Estimate& so_far) {
        const Precision& precision = so_far.precision;
        const double ratio = precision.target.value_or(0) / precision.relative_error.value_or(1);
        line->Show(std::min(ratio * ratio, 0.99),
                   "sampling cliques: " + PrecisionInWords(precision));
        return !settings.Has("stop.duration") ||
               std::chrono::steady_clock::now() - start < settings.Duration("stop.duration");
      }).estimate;
  line.reset();
  estimate.source = std::filesystem::path(path).filename();
  estimate.attribute = AttributeNameFrom(settings);
  estimate.recode = recode;
  PrintResult(estimate, arguments);
}

const CommandRegistration kApproximateCommand({
    .name = "approximate",
    .summary = "Estimate the cliques of a graph file that is too hard to count",
    .description =
        "Counts the cliques that are cheap to count, and samples those of the dense parts. It "
        "stops "
        "once the interval of the total, or of each of stop.sizes, is within stop.relative_error, "
        "which is 0.01 by default. stop.margin and stop.duration apply too.\n\nThe result is an "
        "estimate like that of a crawl, with every size and, if the graph has an attribute, the "
        "compositions and their homogeneity. The seed fixes it, whatever the threads.",
    .examples = {"cliqued approximate friends.txt --attributes people.csv",
                 "cliqued approximate friends.txt --set cliques.kind=all --set stop.sizes=8 --set "
                 "cliques.max_order=8"},
    .positionals = {{.name = "GRAPH", .help = "The graph file, or - for standard input."}},
    .options = {TieIfOption(), TieSourceOption(), TieTargetOption(), AttributesOption(),
                AttributeOption(), SeedOption(), ThreadsOption()},
    .run = RunApproximate,
});

}  // namespace
}  // namespace cliqued
