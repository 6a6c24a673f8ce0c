#include <algorithm>
#include <filesystem>
#include <utility>

#include "cli/framework/command.h"
#include "cli/print_result.h"
#include "cli/recount_progress.h"
#include "cli/result_file.h"
#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/shards/merge_shards.h"
#include "cli/shards/simulation_parts.h"
#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {
namespace {

// `first` is the text of the first part, if that is a file.
void MergeCrawls(const Arguments& arguments, const Settings& settings, std::string first) {
  std::vector<StoredCrawl> stores;
  std::vector<NamedEstimate> results;
  for (const std::string& path : arguments.Texts("PART")) {
    if (std::filesystem::is_directory(path)) {
      stores.push_back(OpenStoredCrawl(settings, path));
      continue;
    }
    const std::string json = first.empty() ? ReadResult(path) : std::exchange(first, {});
    results.push_back({path, ParseResult(path, json, settings)});
  }
  const Estimate merged = [&] {
    ProgressLine line;
    for (StoredCrawl& store : stores) ShowRecount(store, line);
    return StoredCrawl::Merge(stores, results);
  }();
  PrintResult(merged, arguments,
              stores.empty() ? ReportContext{} : ContextOf(stores.front().analysis(), {}));
}

void MergeCounts(const Arguments& arguments, const Settings& settings) {
  const std::string baseline =
      settings.IsSet("estimate.baseline") ? settings.Text("estimate.baseline") : "";
  const ExactCounts counts = MergeShardFiles(
      arguments.Texts("PART"), {.groups = SizeGroupsFrom(settings), .assumptions = {baseline}});
  if (const std::optional<Recoding> recode = RecodingFrom(settings);
      recode && recode != counts.recode)
    settings.Reject("estimate.recode", "differs from that of the shards: give it to exact --shard");

  PrintResult(counts, arguments);
}

void RunMerge(const Arguments& arguments, const Settings& settings) {
  const std::vector<std::string>& parts = arguments.Texts("PART");
  for (const std::string& part : parts) {
    if (!std::filesystem::exists(part)) throw InputError("the part " + part + " does not exist");
  }
  if (std::ranges::any_of(
          parts, [](const std::string& part) { return std::filesystem::is_directory(part); })) {
    return MergeCrawls(arguments, settings, "");
  }
  std::string first = ReadResult(parts.front());
  if (IsSimulationPart(first)) return PrintResult(MergeSimulationFiles(parts), arguments);
  if (IsEstimate(first)) return MergeCrawls(arguments, settings, std::move(first));
  MergeCounts(arguments, settings);
}

const CommandRegistration kMergeCommand({
    .name = "merge",
    .summary = "Combine crawls with different seeds, or the parts of exact or simulate",
    .description =
        "Crawls of one network with different seeds are pooled into one estimate. Each may be a "
        "store, an anonymous copy or a JSON result, and their budgets and start accounts may "
        "differ. Settings change the analysis of a store as they do for report. Walks that never "
        "meet are refused, and estimates that disagree get a warning.\n\n"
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
