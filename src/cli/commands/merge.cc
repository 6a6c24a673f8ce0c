#include <filesystem>
#include <iostream>

#include "cliqued/formats/text.h"
#include "cliqued/graph/error.h"
#include "composition/exact_statistics.h"
#include "framework/command.h"
#include "settings/analysis_from_settings.h"
#include "settings/plan_from_settings.h"
#include "shards/merge_shards.h"
#include "shards/simulation_parts.h"

namespace cliqued {
namespace {

std::string MergeStores(const std::vector<std::string>& paths, const Settings& settings,
                        Format format) {
  std::vector<StoredCrawl> parts;
  for (const std::string& path : paths) Reanalyze(settings, parts.emplace_back(path).analysis());
  return Render(StoredCrawl::Merge(parts), format, ContextOf(parts.front().analysis(), {}));
}

std::string MergeFiles(const std::vector<std::string>& paths, const Settings& settings,
                       Format format) {
  if (IsSimulationPart(ReadText(paths.front()))) return Render(MergeSimulationFiles(paths), format);
  ExactCounts counts = MergeShardFiles(paths);
  if (const std::optional<Recoding> recode = RecodingFrom(settings);
      recode && recode != counts.recode)
    settings.Reject("estimate.recode", "differs from that of the shards: give it to exact --shard");
  FillStatistics(SizeGroupsFrom(settings), counts);
  return Render(counts, format);
}

void RunMerge(const Arguments& arguments, const Settings& settings) {
  const std::vector<std::string>& parts = arguments.Texts("PART");
  const Format format = ParseFormat(arguments.format());
  for (const std::string& part : parts) {
    if (!std::filesystem::exists(part)) throw InputError("the part " + part + " does not exist");
    if (std::filesystem::is_directory(part) != std::filesystem::is_directory(parts.front())) {
      throw InputError("cannot merge " + parts.front() + " and " + part +
                       ": one is a store and the other a file");
    }
  }
  std::cout << (std::filesystem::is_directory(parts.front()) ? MergeStores(parts, settings, format)
                                                             : MergeFiles(parts, settings, format));
}

const CommandRegistration kMergeCommand({
    .name = "merge",
    .summary = "Combine crawls with different seeds, or the parts of exact or simulate",
    .description =
        "Stores of one network, crawled with different seeds, are pooled into one estimate. Their "
        "budgets and start accounts may differ. Settings change the analysis as they do for "
        "report.\n\n"
        "The JSON results of exact --shard, or of simulate --shard, add up to the result of the "
        "whole job.\n\n"
        "Parts that are missing, repeated, or made from other data or settings are refused.",
    .examples = {"cliqued merge crawl-1 crawl-2 crawl-3", "cliqued merge shard-*.json"},
    .positionals = {{.name = "PART",
                     .help = "A store's folder or a JSON file",
                     .repeatable = true}},
    .run = RunMerge,
});

}  // namespace
}  // namespace cliqued
