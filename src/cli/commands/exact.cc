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
#include "cli/settings/attributes_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/shards/shard_option.h"
#include "results/composition/recoder.h"
#include "results/composition/strata.h"
#include "tally/dropped_ties.h"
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
                              const ExactQuestions& questions) {
  CountProgress line;
  options.progress = [&line](const ExactProgress& progress) { line.Show(progress); };
  return CountWithStatistics(graph, options, questions);
}

// Gives each node the category that `name` gives for it and its key.
void Recategorize(Graph& graph, const std::function<std::string(Node, AccountKey)>& name) {
  graph.category_names = std::make_shared<Categories>();
  graph.categories.resize(graph.size());
  for (Node node = 0; node < graph.size(); ++node)
    graph.categories[node] = graph.category_names->Intern(name(node, KeyOf(graph.ids[node])));
}

ExactCounts CountWithin(const Graph& graph, const std::optional<NamedAttribute>& within,
                        const ExactOptions& options, ExactQuestions questions) {
  if (!within) return CountWithProgress(graph, options, questions);
  Graph joint = graph;
  Recategorize(joint, [&](Node node, AccountKey key) {
    return JointCategory(graph.category_names->Name(graph.categories[node]),
                         within->table->CategoryOf(key));
  });
  questions.joint = &joint;
  return CountWithProgress(graph, options, questions);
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
  ExactOptions options = OptionsFrom(arguments, settings);
  const std::string& path = arguments.Text("GRAPH");
  ExactQuestions questions{
      .groups = SizeGroupsFrom(settings),
      .assumptions = {settings.Text("estimate.baseline"), settings.OptionalText("estimate.within"),
                      settings.Number("estimate.drop_ties")},
      .top_accounts = options.per_node};
  const Recoding recode = RecodingFrom(settings).value_or(Recoding());
  PreferHugePages();
  Graph graph = LoadGraph(path, settings);
  Recoder(recode).Apply(graph);
  if (const double share = questions.assumptions.drop_ties; share > 0)
    DroppedTies{share, settings.Integer("sampling.seed")}.RemoveFrom(graph);
  Analysis further;
  UseFurtherAttributes(settings, path, further);
  if (further.within)
    ValidateWithin(further.within->name, questions.assumptions.baseline, !graph.categories.empty());
  if (options.shard && (further.within || !further.more_attributes.empty()))
    throw InputError(
        "--shard counts by one attribute, and cannot be joined with more or with estimate.within");
  const std::string& kernel = options.count.kernel;
  LogDetail("counting with the " + (kernel == "auto" ? SupportedKernels()[0] : kernel) + " kernel");
  ExactCounts counts = CountWithin(graph, further.within, options, questions);
  options.per_node = questions.top_accounts = false;
  for (const auto& [name, table] : further.more_attributes) {
    Recategorize(graph,
                 [&of = *table](Node, AccountKey key) { return std::string(of.CategoryOf(key)); });
    ExactCounts other = CountWithin(graph, further.within, options, questions);
    for (std::size_t i = 0; i < other.by_size_group.size(); ++i)
      other.by_size_group[i].top_account_share = counts.by_size_group[i].top_account_share;
    counts.more_attributes.push_back(
        {name, std::move(other.population_by_category), std::move(other.by_size_group)});
  }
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
                 .help = "Leave out largest_clique_by_node, people, transitivity and "
                         "top_account_share, which can save most of the time."},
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
