#include "report/coverage.h"

#include <algorithm>

#include "report/words.h"

namespace cliqued::inline report {

StatisticCoverage CoverageOf(const AccuracyPoint& point, const std::string& statistic) {
  StatisticCoverage pooled{statistic};
  double intervals = 0, held = 0, unmarked = 0, unmarked_held = 0;
  for (const StatisticAccuracy& figure : point.statistics) {
    if (figure.of.statistic != statistic || !figure.coverage) continue;
    const auto scored = static_cast<double>(figure.estimated);
    const double trusted = scored * (1 - figure.few_draws.value_or(0));
    ++pooled.figures;
    intervals += scored;
    held += scored * *figure.coverage;
    unmarked += trusted;
    unmarked_held += trusted * figure.unmarked_coverage.value_or(0);
  }
  if (intervals == 0) return pooled;
  pooled.coverage = held / intervals;
  pooled.few_draws = 1 - unmarked / intervals;
  if (unmarked > 0) pooled.unmarked = unmarked_held / unmarked;
  return pooled;
}

TextTable CoverageTable(const Accuracy& accuracy) {
  TextTable table{"Coverage of the statistics",
                  {{"budget", "statistic", "figures", "coverage", "marked", "of unmarked"}},
                  "Each row pools a statistic's figures, for all groups and categories. Marked "
                  "intervals were said to rest on few draws. JSON has every figure."};
  for (const AccuracyPoint& point : accuracy.points) {
    std::vector<std::string> shown;
    for (const StatisticAccuracy& figure : point.statistics) {
      if (std::ranges::count(shown, figure.of.statistic) > 0) continue;
      const StatisticCoverage pooled = CoverageOf(point, shown.emplace_back(figure.of.statistic));
      table.rows.push_back({BudgetInWords(point, accuracy), pooled.statistic,
                            Integer(pooled.figures), Percent(pooled.coverage),
                            Percent(pooled.few_draws), Percent(pooled.unmarked)});
    }
  }
  return table.rows.size() > 1 ? table : TextTable{};
}

}  // namespace cliqued::inline report
