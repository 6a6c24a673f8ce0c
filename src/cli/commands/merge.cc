#include <filesystem>

#include "cli/framework/command.h"
#include "cli/print_result.h"
#include "cli/recount_progress.h"
#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/shards/merge_estimates.h"
#include "cli/shards/merge_shards.h"
#include "cli/shards/simulation_parts.h"
#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {
namespace {

void MergeStores(const Arguments& arguments, const Settings& settings) {
  std::vector<StoredCrawl> parts;
  for (const std::string& path : arguments.Texts("PART")) {
    Reanalyze(settings, parts.emplace_back(path).analysis());
  }
  const Estimate merged = [&parts] {
    ProgressLine line;
    for (StoredCrawl& part : parts) ShowRecount(part, line);
    return StoredCrawl::Merge(parts);
  }();
  PrintResult(merged, arguments, ContextOf(parts.front().analysis(), {}));
}

void MergeFiles(const Arguments& arguments, const Settings& settings) {
  const std::vector<std::string>& paths = arguments.Texts("PART");
  const std::string first = ReadText(paths.front());
  if (IsSimulationPart(first)) return PrintResult(MergeSimulationFiles(paths), arguments);
  if (IsEstimate(first)) return PrintResult(MergeEstimateFiles(paths), arguments);
  ExactCounts counts = MergeShardFiles(paths);
  if (const std::optional<Recoding> recode = RecodingFrom(settings);
      recode && recode != counts.recode)
    settings.Reject("estimate.recode", "differs from that of the shards: give it to exact --shard");
  FillStatistics(SizeGroupsFrom(settings), counts);
  PrintResult(counts, arguments);
}

void RunMerge(const Arguments& arguments, const Settings& settings) {
  const std::vector<std::string>& parts = arguments.Texts("PART");
  for (const std::string& part : parts) {
    if (!std::filesystem::exists(part)) throw InputError("the part " + part + " does not exist");
    if (std::filesystem::is_directory(part) != std::filesystem::is_directory(parts.front())) {
      throw InputError("cannot merge " + parts.front() + " and " + part +
                       ": one is a store and the other a file");
    }
  }
  if (std::filesystem::is_directory(parts.front())) return MergeStores(arguments, settings);
  MergeFiles(arguments, settings);
}

const CommandRegistration kMergeCommand({
    .name = "merge",
    .summary = "Combine crawls with different seeds, or the parts of exact or simulate",
    .description =
        "Stores of one network, crawled with different seeds, are pooled into one estimate. Their "
        "budgets and start accounts may differ. Settings change the analysis as they do for "
        "report. Walks that never meet are refused, and estimates that disagree get a warning. The "
        "JSON results of such crawls can be pooled too, as they are, with slightly wider "
        "intervals.\n\n"
        "The JSON results of exact --shard, or of simulate --shard, add up to the result of the "
        "whole job.\n\n"
        "Parts that are missing, repeated, or made from other data or settings are refused.",
    .examples = {"cliqued merge crawl-1 crawl-2 crawl-3", "cliqued merge crawl-1.json crawl-2.json",
                 "cliqued merge shard-*.json"},
    .positionals = {{.name = "PART",
                     .help = "A store's folder or a JSON file",
                     .repeatable = true}},
    .options = {AttributesOption(), AttributeOption(), ThreadsOption()},
    .run = RunMerge,
});

}  // namespace
}  // namespace cliqued
