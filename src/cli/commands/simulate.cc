#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <iostream>
#include <set>

#include "base/hash.h"
#include "base/log.h"
#include "base/progress_feed.h"
#include "cli/copies_option.h"
#include "cli/framework/command.h"
#include "cli/graph_options.h"
#include "cli/print_result.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/shards/shard_option.h"
#include "cli/shards/simulation_parts.h"
#include "cliqued/report/render.h"
#include "crawl/live/graph_job.h"
#include "crawl/stored/scopes.h"
#include "results/composition/recoder.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kMostReplicates = 10'000'000;
constexpr double kMostDead = 0.999;
constexpr std::uint64_t kMostLookups = 10'000;

std::set<std::uint64_t> SizesFrom(const Arguments& arguments, std::string_view option) {
  std::set<std::uint64_t> sizes;
  for (const std::string& list : arguments.Texts(option)) {
    for (const absl::string_view size : absl::StrSplit(list, ',')) {
      Arguments one;
      one.Add(option, std::string(size));
      sizes.insert(one.Integer(option, 1));
    }
  }
  return sizes;
}

std::vector<Look> SweepFrom(const Arguments& arguments) {
  std::vector<Look> sweep;
  for (const auto& [option, budget] :
       {std::pair("--sweep", "draws"), std::pair("--sweep-lists", "lists"),
        std::pair("--sweep-requests", "requests")}) {
    for (const std::uint64_t size : SizesFrom(arguments, option)) sweep.push_back({budget, size});
  }
  return sweep;
}

SimulationPlan PlanFrom(const Arguments& arguments, const Settings& settings) {
  SimulationPlan plan{.crawl = PlanFromSettings(settings, /*of_graph=*/true),
                      .know_population = KnowsPopulationFromFile(settings),
                      .also_unknown = arguments.Has("--also-unknown"),
                      .max_neighbors = settings.OptionalInteger("source.max_neighbors").value_or(0),
                      .hidden_share = arguments.Number("--hidden", 0, 1),
                      .page_size = arguments.Integer("--page-size"),
                      .max_requests = settings.OptionalInteger("stop.requests"),
                      .sweep = SweepFrom(arguments),
                      .copies = CopiesFrom(arguments),
                      .dead_share = arguments.Number("--dead", 0, kMostDead),
                      .lookup_size = arguments.Integer("--lookup-size", 0, kMostLookups)};
  plan.crawl.saturation = arguments.format() == "jsonl" || arguments.Has("--saturation");
  return plan;
}

// Of the links and categories, in whatever order the file has them.
std::uint64_t HashOf(const Graph& graph) {
  std::uint64_t hash = 0;
  for (Node node = 0; node < graph.size(); ++node) {
    const std::uint64_t own = HashText(graph.ids[node]);
    hash += Mix(own + (graph.categories.empty()
                           ? 0
                           : HashText(graph.category_names->Name(graph.categories[node]))));
    for (const Node listed : graph.lists[node]) hash += Mix(Mix(own) + HashText(graph.ids[listed]));
  }
  return hash;
}

// As a run on the file has it. A network that the options make of the file is another source.
auto SubjectOfReplicates(const Graph& graph, const Settings& settings, const SimulationPlan& plan) {
  CrawlJob job = {.analysis = {.plan = plan.crawl, .max_neighbors = plan.max_neighbors},
                  .source_settings = {{"source.plugin", "file"},
                                      {"source.max_neighbors", std::to_string(plan.max_neighbors)}},
                  .sampling_settings = SampleDefiningSettings(settings, plan.crawl)};
  job.graph = std::make_shared<Graph>(graph);
  job.graph_gives_population = plan.know_population;
  OpenGraph(job);
  job.analysis.recode = RecodingFrom(settings).value_or(Recoding());
  if (plan.copies > 1 || plan.hidden_share > 0)
    job.source_settings["source.plugin"] = fmt::format("{} {}", plan.copies, plan.hidden_share);
  return SubjectOf({job.analysis, job.source_settings, job.sampling_settings}, job.analysis);
}

// Of everything that the scores depend on, apart from the shard.
std::string FingerprintOf(const Graph& graph, const Arguments& arguments, const Settings& settings,
                          const SimulationPlan& plan) {
  std::map<std::string, std::string> values = SampleDefiningSettings(settings, plan.crawl);
  for (const char* const key :
       {"sampling.population", "estimate.estimator", "estimate.confidence", "cliques.kind",
        "cliques.max_order", "source.max_neighbors", "stop.relative_error", "stop.draws",
        "stop.lists", "stop.requests"}) {
    values[key] = settings.OptionalText(key).value_or("");
  }
  std::string text =
      fmt::format("{} {} {} {} {} {}", HashOf(graph), arguments.Integer("--replicates"),
                  plan.also_unknown, plan.hidden_share, plan.page_size, plan.crawl.saturation);
  if (plan.copies > 1) text += fmt::format(" {} copies", plan.copies);
  if (plan.dead_share > 0 || plan.lookup_size > 0)
    text += fmt::format(" {} dead {}", plan.dead_share, plan.lookup_size);
  if (plan.crawl.stop.sizes) values["stop.sizes"] = plan.crawl.stop.sizes->text;
  if (plan.crawl.stop.margin) values["stop.margin"] = settings.Text("stop.margin");
  for (const SizeRange& group : plan.crawl.size_groups) values["groups"] += group.text + ",";
  for (const Look& look : plan.sweep) text += fmt::format(" {} {}", *look.size, look.budget);
  for (const auto& [key, value] : values) text += fmt::format("\n{}={}", key, value);
  return fmt::format("{:016x}", HashText(text));
}

Accuracy HeadingFor(const Arguments& arguments, const CrawlPlan& plan, const Shard& shard) {
  const std::uint64_t replicates = arguments.Integer("--replicates", 1, kMostReplicates);
  if (shard.count > replicates)
    throw InputError("--shard has more parts than there are replicates");
  const std::uint64_t first = replicates * shard.index / shard.count;
  const std::string file = std::filesystem::path(arguments.Text("GRAPH")).filename();
  const std::uint64_t copies = CopiesFrom(arguments);
  return {.graph = copies > 1 ? fmt::format("{} joined copies of {}", copies, file) : file,
          .design = std::string(NameOf(plan.sampling.design)),
          .unit = std::string(NameOf(plan.sampling.unit)),
          .cliques = std::string(NameOf(plan.counting.kind)),
          .max_order = plan.counting.max_order,
          .confidence = plan.confidence,
          .seed = plan.sampling.seed,
          .first_replicate = first,
          .replicates = replicates * (shard.index + 1) / shard.count - first};
}

void ScoreReplicates(Simulation& simulation, SimulationPart& part) {
  using Clock = std::chrono::steady_clock;
  const auto pause = std::chrono::seconds(ShowsProgress() ? 3 : 30);
  part.truth = Truth::Of(simulation.CountTruth());
  if (part.truth.total == 0) throw InputError("the graph has no cliques to estimate");
  Accuracy& heading = part.heading;
  heading.population = static_cast<std::uint64_t>(part.truth.population);
  heading.total = part.truth.total;
  part.looks = simulation.looks();
  part.scores.resize(part.looks.size());
  Clock::time_point next_log = Clock::now() + pause;
  simulation.Run(
      heading.first_replicate, heading.first_replicate + heading.replicates,
      [&](std::uint64_t, const std::vector<Estimate>& estimates) {
        for (std::size_t i = 0; i < estimates.size(); ++i) {
          part.scores[i].push_back(Score::Of(estimates[i], part.truth));
        }
        const std::size_t done = part.scores[0].size();
        const std::string text = fmt::format("{} of {} replicates", done, heading.replicates);
        const double share = static_cast<double>(done) / static_cast<double>(heading.replicates);
        if (FeedProgress(share, text) || Clock::now() < next_log) return;
        LogInfo(text);
        next_log = Clock::now() + pause;
      });
}

void RunSimulate(const Arguments& arguments, const Settings& settings) {
  const SimulationPlan plan = PlanFrom(arguments, settings);
  const std::optional<Shard> shard = ShardFrom(arguments);
  SimulationPart part{.shard = shard.value_or(Shard{})};
  part.heading = HeadingFor(arguments, plan.crawl, part.shard);
  const Recoder recoder(RecodingFrom(settings).value_or(Recoding()));
  Graph graph = LoadGraph(arguments.Text("GRAPH"), settings);
  recoder.Apply(graph);
  part.heading.attribute = AttributeNameFrom(settings);
  Simulation simulation(graph, plan);
  const Format format = ParseFormat(arguments.format());
  if (format == Format::kJsonLine) {
    const std::uint64_t first = part.heading.first_replicate;
    const auto subject = SubjectOfReplicates(graph, settings, plan);
    simulation.Run(first, first + part.heading.replicates,
                   [&](std::uint64_t, const std::vector<Estimate>& estimates) {
                     for (Estimate estimate : estimates) {
                       estimate.source = part.heading.graph;
                       estimate.attribute = part.heading.attribute;
                       estimate.subject = subject;
                       if (estimate.stop_target)
                         estimate.stop_target->attribute = estimate.attribute;
                       std::cout << Render(estimate, format);
                     }
                   });
    return;
  }
  ScoreReplicates(simulation, part);
  if (shard && format == Format::kJson) {
    part.fingerprint = FingerprintOf(graph, arguments, settings, plan);
    std::cout << part.Render();
  } else {
    PrintResult(part.Assess(), arguments);
  }
}

const CommandRegistration kSimulateCommand({
    .name = "simulate",
    .summary = "Replay crawls of a graph file and compare them with the truth",
    .description =
        "Runs many crawls of a graph whose cliques can be counted exactly, on every core, through "
        "the same code as a live crawl. It reports their error, bias, coverage and cost, and how "
        "often a stop for precision was within its target. Replicate r, from 0, equals run on that "
        "file with sampling.seed + r, but for top_account_share.\n\nEach crawl is scored where its "
        "stop rules end it, and at "
        "every size of --sweep. With --format jsonl, the estimates are printed instead, one a "
        "line.",
    .examples =
        {"cliqued simulate friends.txt --replicates 400 --set stop.relative_error=0.1",
         "cliqued simulate friends.txt --replicates 200 --sweep 125,250,500,1000 --format html",
         "cliqued simulate friends.txt --sweep-lists 5000,10000 --set "
         "sampling.unit=tie",
         "cliqued simulate friends.txt --copies 5000 --replicates 20 --set "
         "stop.relative_error=0.1"},
    .positionals = {{.name = "GRAPH", .help = "The graph file, or - for standard input."}},
    .options = {{.name = "--replicates",
                 .short_name = "-r",
                 .value_name = "R",
                 .help = "How many crawls to run.",
                 .default_value = "100"},
                {.name = "--sweep",
                 .value_name = "N,N,...",
                 .help = "Numbers of draws at which to score every crawl.",
                 .repeatable = true},
                {.name = "--sweep-lists",
                 .value_name = "N,N,...",
                 .help = "The same, in lists.",
                 .repeatable = true},
                {.name = "--sweep-requests",
                 .value_name = "N,N,...",
                 .help = "The same, in requests.",
                 .repeatable = true},
                CopiesOption(),
                {.name = "--also-unknown",
                 .help = "Score every crawl again as if N were not known."},
                {.name = "--page-size",
                 .value_name = "N",
                 .help = "The ids that one request brings; 0 for a whole list.",
                 .default_value = "0"},
                {.name = "--hidden",
                 .value_name = "SHARE",
                 .help = "Hide this share of the accounts, the same ones in every crawl.",
                 .default_value = "0"},
                {.name = "--dead",
                 .value_name = "SHARE",
                 .help = "For multistart: this share of the frame's ids belongs to no account.",
                 .default_value = "0"},
                {.name = "--lookup-size",
                 .value_name = "N",
                 .help = "For multistart: one request gives the lengths of N accounts' lists. With "
                         "0, an account's list is read to learn its length.",
                 .default_value = "0"},
                {.name = "--saturation",
                 .help = "Report the mean saturation too, which takes longer."},
                {.name = "--shard",
                 .value_name = "I/K",
                 .help = "Run only part I, from 0, of K of the replicates. Give all K results, as "
                         "JSON, to merge."},
                TieIfOption(),
                TieSourceOption(),
                TieTargetOption(),
                AttributesOption(),
                AttributeOption(),
                SeedOption(),
                ThreadsOption()},
    .formats = {"table", "json", "jsonl", "csv", "html"},
    .run = RunSimulate,
});

}  // namespace
}  // namespace cliqued
