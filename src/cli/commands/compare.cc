#include <filesystem>
#include <iostream>

#include "cli/framework/command.h"
#include "cli/print_result.h"
#include "cli/recount_progress.h"
#include "cli/result_file.h"
#include "cli/settings/analysis_from_settings.h"
#include "cliqued/base/error.h"
#include "report/comparison/comparison_report.h"
#include "results/figures/layout.h"
#include "results/merge/merge.h"

namespace cliqued {
namespace {

Part ReadCompared(const std::string& path, const Settings& settings) {
  if (!std::filesystem::exists(path)) throw InputError(path + " does not exist");
  if (!std::filesystem::is_directory(path)) {
    const Estimate estimate = ParseResult(path, ReadResult(path), settings);
    return {path, {estimate, FiguresFromIntervals(estimate)}};
  }
  StoredCrawl store = OpenStoredCrawl(settings, path);
  ProgressLine line;
  ShowRecount(store, line);
  return {path, store.Describe()};
}

void RunCompare(const Arguments& arguments, const Settings& settings) {
  Part a = ReadCompared(arguments.Text("A"), settings);
  const Comparison comparison = Compare(std::move(a), ReadCompared(arguments.Text("B"), settings));
  LogLostWarnings(comparison.difference, arguments);
  std::cout << Render(comparison, ParseFormat(arguments.format())) << std::flush;
}

const CommandRegistration kCompareCommand({
    .name = "compare",
    .summary = "Give the differences between two networks, or two waves of one",
    .description =
        "Prints each figure of A and of B, and their difference with its interval. Counts also get "
        "their ratio. Each side may be a store, an anonymous copy, or the JSON result of a crawl "
        "or "
        "of exact. Settings change the analysis of a store as they do for report.\n\n"
        "Results that answer different questions are refused, and so are two reports of one "
        "sample. Give each wave of a network its own sampling.seed.",
    .examples = {"cliqued compare campus-a campus-b",
                 "cliqued compare may.json june.json -o change.svg"},
    .positionals = {{.name = "A", .help = "A store's folder or a JSON file"},
                    {.name = "B", .help = "Another"}},
    .options = {AttributesOption(), AttributeOption(), ThreadsOption()},
    .formats = {"table", "json", "csv", "svg"},
    .run = RunCompare,
});

}  // namespace
}  // namespace cliqued
