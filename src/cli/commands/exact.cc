#include "cliqued/cliques/exact.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <optional>
#include <utility>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cli/graph_options.h"
#include "cli/print_result.h"
#include "cli/process/huge_pages.h"
#include "cli/process/progress_line.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/shards/shard_option.h"
#include "results/composition/recoder.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {
namespace {

// Shows how far a count is, and warns of one that will take long.
class CountProgress {
 public:
  void Show(const ExactProgress& progress) {
    const Seconds elapsed = Clock::now() - start_;
    const std::optional<Seconds> left = TimeLeft(progress, elapsed);
    if (left > kWorthAWarning && elapsed > kFirstForecast && !std::exchange(warned_, true)) {
      LogWarning(
          fmt::format("this count will take about {}. To estimate it in seconds, run cliqued "
                      "approximate with the same graph and settings. To count only the small "
                      "cliques, set cliques.max_order; to use several machines, give --shard",
                      TimeInWords(*left)));
    }
    const std::string text =
        fmt::format("counting cliques: {} of {} nodes, {} million branches{}", progress.nodes_done,
                    progress.nodes, progress.branches / 1'000'000,
                    left ? ", about " + TimeInWords(*left) + " to go" : "");
    const double share = left ? elapsed / (elapsed + *left)
                              : static_cast<double>(progress.nodes_done) /
                                    std::max(1.0, static_cast<double>(progress.nodes));
    line_.Show(share, text);
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  static constexpr Seconds kFirstForecast{1};
  static constexpr Seconds kWorthAWarning{30};

  static std::optional<Seconds> TimeLeft(const ExactProgress& progress, Seconds elapsed) {
    const auto taken = static_cast<double>(progress.branches);
    if (progress.expected_branches <= taken) return std::nullopt;
    return elapsed * (progress.expected_branches / taken - 1);
  }

  static std::string TimeInWords(Seconds time) {
    constexpr std::pair<double, const char*> kUnits[] = {
        {365.25 * 86400, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}};
    for (const auto& [seconds, unit] : kUnits) {
      const double count = time.count() / seconds;
      if (count >= 1e6) return fmt::format("{:.0e} {}", count, unit);
      if (count >= 2) return fmt::format("{:.0f} {}", count, unit);
    }
    return fmt::format("{:.0f} s", std::ceil(time.count()));
  }

  const Clock::time_point start_ = Clock::now();
  ProgressLine line_;
  bool warned_ = false;
};

ExactCounts CountWithProgress(const Graph& graph, ExactOptions options,
                              std::span<const SizeRange> groups) {
  CountProgress line;
  options.progress = [&line](const ExactProgress& progress) { line.Show(progress); };
  return CountWithStatistics(graph, options, groups);
}

ExactOptions OptionsFrom(const Arguments& arguments, const Settings& settings) {
  ExactOptions options{
      .count = CountOptionsFrom(settings),
      .threads = CountThreadsFrom(settings),
      .per_node = !arguments.Has("--no-per-node"),
      .max_neighbors = settings.OptionalInteger("source.max_neighbors").value_or(0),
      .shard = ShardFrom(arguments)};
  options.count.by_composition = true;
  if (!settings.IsSet("cliques.work_limit")) options.count.work_limit = 0;
  return options;
}

void RunExact(const Arguments& arguments, const Settings& settings) {
  const ExactOptions options = OptionsFrom(arguments, settings);
  const std::string& path = arguments.Text("GRAPH");
  const std::vector<SizeRange> groups = SizeGroupsFrom(settings);
  const Recoding recode = RecodingFrom(settings).value_or(Recoding());
  PreferHugePages();
  Graph graph = LoadGraph(path, settings);
  Recoder(recode).Apply(graph);
  const std::string& kernel = options.count.kernel;
  LogDetail("counting with the " + (kernel == "auto" ? SupportedKernels()[0] : kernel) + " kernel");
  ExactCounts counts = CountWithProgress(graph, options, groups);
  counts.source = std::filesystem::path(path).filename();
  counts.attribute = AttributeNameFrom(settings);
  counts.recode = recode;
  PrintResult(counts, arguments);
}

const CommandRegistration kExactCommand({
    .name = "exact",
    .summary = "Count the cliques of a whole graph file",
    .description =
        "Counts the maximal cliques, or with cliques.kind = \"all\" every clique, by size and, if "
        "the graph has an attribute, by composition. Counts are exact however large. Nodes with "
        "more than source.max_neighbors neighbours are left out, as in a crawl.\n\nSome graphs "
        "have too many cliques to count in any time. It then says within seconds how long it "
        "expects to take. Set cliques.max_order, or estimate the counts with approximate.",
    .examples = {"cliqued exact friends.txt",
                 "cliqued exact friends.txt --attributes people.csv -o figure.svg",
                 "cliqued exact friends.txt --set cliques.kind=all --set cliques.max_order=5",
                 "cliqued exact friends.txt --shard 0/8 --format json > part0.json"},
    .positionals = {{.name = "GRAPH", .help = "The graph file, or - for standard input."}},
    .options = {{.name = "--no-per-node",
                 .help = "Leave out largest_clique_by_node, which saves a little time."},
                {.name = "--shard",
                 .value_name = "I/K",
                 .help = "Count only part I, from 0, of K. Give all K results, as JSON, to merge."},
                TieIfOption(),
                TieSourceOption(),
                TieTargetOption(),
                AttributesOption(),
                AttributeOption(),
                ThreadsOption()},
    .run = RunExact,
});

}  // namespace
}  // namespace cliqued
