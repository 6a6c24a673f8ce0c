#include "cli/print_result.h"

#include <fmt/core.h>

#include <iostream>
#include <utility>

#include "base/log.h"
#include "cli/process/standard_output.h"
#include "report/words.h"

namespace cliqued {
namespace {

bool LosesWarnings(const Arguments& arguments) {
  return arguments.format() == "csv" || arguments.format() == "svg";
}

void PrintWithFigure(const auto& result, const Arguments& arguments, ReportContext context) {
  if (arguments.Has("--figure")) context.figure = arguments.Text("--figure");
  if (arguments.Has("--category")) context.category = arguments.Text("--category");
  std::cout << Render(result, ParseFormat(arguments.format()), context) << std::flush;
}

}  // namespace

void LogLostWarnings(const Estimate& estimate, const Arguments& arguments) {
  if (!LosesWarnings(arguments)) return;
  if (estimate.provisional) LogWarning("The walks are still burning in. [provisional]");
  for (const Notice& warning : estimate.warnings)
    LogWarning(fmt::format("{} [{}]", warning.message, warning.code));
}

void PrintResult(const Estimate& estimate, const Arguments& arguments, ReportContext context) {
  LogLostWarnings(estimate, arguments);
  const bool names_starts = estimate.walk && !estimate.walk->by_chain.empty();
  if (names_starts && arguments.format() == "json") CheckedStandardOutput::KeepPrivate();
  PrintWithFigure(estimate, arguments, std::move(context));
}

void PrintResult(const ExactCounts& counts, const Arguments& arguments, ReportContext context) {
  if (LosesWarnings(arguments) && counts.part) {
    LogWarning("These counts are only " + ShardInWords(counts.part->shard) + ".");
  }
  PrintWithFigure(counts, arguments, std::move(context));
}

void PrintResult(const Accuracy& accuracy, const Arguments& arguments) {
  for (const AccuracyPoint& point : accuracy.points) {
    if (!LosesWarnings(arguments) || point.warnings.empty()) continue;
    LogWarning(fmt::format("{}: {}", BudgetInWords(point, accuracy), WarningsInWords(point)));
  }
  std::cout << Render(accuracy, ParseFormat(arguments.format())) << std::flush;
}

}  // namespace cliqued
