#include "simulate/statistic_scores.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <tuple>

#include "results/figures/quantities.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

constexpr std::size_t kScoredCompositions = 1000;
constexpr std::size_t kScoredCategories = 6;

using StatisticVisitor = std::function<void(const TrueStatistic& name, const Statistic& value)>;

Statistic ShareIn(const CellEstimate& cell) {
  return {{cell.share, cell.share_low, cell.share_high}, cell.few_draws};
}

// Visits the statistics, with those of so many `categories` and `histograms`.
void ForEachScored(const auto& document, std::size_t categories, std::size_t histograms,
                   const StatisticVisitor& visit) {
  const std::span accounts(document.population_by_category);
  ForEachNetworkFigure(document.network, [&](Quantity quantity, const Statistic& statistic) {
    visit({InfoOf(quantity).name}, statistic);
  });
  for (const auto& [size, category, share] : document.people) {
    if (!category || histograms > 1 || category == accounts.front().category)
      visit({"people", std::to_string(size) + "-", category.value_or("")}, share);
  }
  for (const CategoryEstimate& row : accounts.first(std::min(accounts.size(), categories)))
    visit({"share", "", row.category}, ShareIn(row.accounts));
  for (const SizeGroup& group : document.by_size_group) {
    const std::string& sizes = group.sizes.text;
    visit({"share", sizes}, ShareIn(group.cliques));
    if (!group.homogeneity) continue;
    ForEachStatistic(*group.homogeneity, [&](Quantity quantity, const Statistic& statistic) {
      if (quantity != Quantity::kWithUnknown) visit({InfoOf(quantity).name, sizes}, statistic);
    });
    for (std::size_t i = 0; i < std::min(group.members.size(), categories); ++i)
      visit({"members", sizes, group.members[i].category}, group.members[i].share);
    for (std::size_t i = 0; i < std::min(group.histogram.size(), histograms); ++i) {
      const auto& [category, bins] = group.histogram[i];
      for (std::uint32_t bin = 0; bin < bins.size(); ++bin)
        visit({"histogram", sizes, category, 0, bin}, bins[bin].share);
    }
  }
}

StatisticScore ScoreAgainst(const Statistic& statistic, double truth) {
  if (!statistic.interval.low) return {};
  return {statistic.interval.estimate, Covers(statistic.interval, truth), statistic.few_draws};
}

std::vector<StatisticScore> ScoresOfStatistics(const Estimate& estimate, const Truth& truth) {
  const auto key = [](const TrueStatistic& name) {
    return std::tuple(name.statistic, name.sizes, name.category, name.bin);
  };
  std::map<decltype(key({})), Statistic> found;
  ForEachScored(
      estimate, SIZE_MAX, SIZE_MAX,
      [&](const TrueStatistic& name, const Statistic& value) { found.emplace(key(name), value); });
  std::vector<StatisticScore> scores;
  scores.reserve(truth.statistics.size());
  for (const TrueStatistic& statistic : truth.statistics)
    scores.push_back(ScoreAgainst(found[key(statistic)], statistic.truth));
  return scores;
}

// A cell that was not met is empty, and counts as marked.
const CellEstimate& FindCell(const std::vector<CellEstimate>& table, std::uint32_t size,
                             const NamedComposition& composition = {}) {
  static const CellEstimate kNotMet{.few_draws = true};
  const auto cell = std::partition_point(table.begin(), table.end(), [&](const CellEstimate& row) {
    return std::tie(row.size, row.composition) < std::tie(size, composition);
  });
  const bool met = cell != table.end() && cell->size == size && cell->composition == composition;
  return met ? *cell : kNotMet;
}

// How often something held, and the mean of a figure.
class Average {
 public:
  void Add(double value) {
    sum_ += value;
    ++count_;
  }
  std::uint64_t count() const { return count_; }
  std::optional<double> mean() const {
    return count_ == 0 ? std::nullopt : std::optional(sum_ / static_cast<double>(count_));
  }

 private:
  double sum_ = 0;
  std::uint64_t count_ = 0;
};

// The replicates' scores of one figure.
struct FigureScores {
  Average estimate;
  Average covered;
  Average marked;
  Average unmarked_covered;

  void Add(const StatisticScore& score) {
    estimate.Add(score.estimate.value_or(0));
    covered.Add(score.covered ? 1 : 0);
    marked.Add(score.few_draws ? 1 : 0);
    if (!score.few_draws) unmarked_covered.Add(score.covered ? 1 : 0);
  }
};

}  // namespace

// An exact answer is compared in doubles, which round.
bool Covers(const Interval& interval, double truth) {
  const double rounding =
      1e-12 * (truth > 0 && truth < 1e-6 ? truth : std::max(std::abs(truth), 1.0));
  return interval.low && *interval.low <= truth + rounding && truth - rounding <= *interval.high;
}

void ListStatistics(const ExactCounts& counts, Truth& truth) {
  ForEachScored(counts, kScoredCategories, 1,
                [&](const TrueStatistic& name, const Statistic& value) {
                  if (value.interval.estimate)
                    truth.statistics.emplace_back(name).truth = *value.interval.estimate;
                });
  auto& cells = truth.commonest;
  cells.assign(truth.by_composition.begin(), truth.by_composition.end());
  std::stable_sort(cells.begin(), cells.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  cells.resize(std::min(cells.size(), kScoredCompositions));
  std::sort(cells.begin(), cells.end(), [](const auto& a, const auto& b) {
    return SizeOf(a.first) != SizeOf(b.first) ? SizeOf(a.first) < SizeOf(b.first) : a < b;
  });
}

void ScoreStatistics(const Estimate& estimate, const Truth& truth, Score& score) {
  score.statistics = ScoresOfStatistics(estimate, truth);
  Average shares;
  const auto add_share = [&](const CellEstimate& cell, double count) {
    const double share = count / truth.total;
    if (share >= kLeastShareOfSize) shares.Add(Covers(ShareIn(cell).interval, share) ? 1 : 0);
  };
  for (const auto& [size, count] : truth.by_size)
    add_share(FindCell(estimate.by_size, size), count);
  const std::vector<std::uint32_t>& omitted = estimate.compositions_omitted;
  for (const auto& [composition, count] : truth.commonest) {
    const std::uint32_t size = SizeOf(composition);
    const CellEstimate& cell = FindCell(estimate.by_composition, size, composition);
    if (!std::binary_search(omitted.begin(), omitted.end(), size)) add_share(cell, count);
    if (!estimate.total.estimate) continue;
    score.by_composition.push_back(
        {cell.count.estimate, Covers(cell.count, count), cell.few_draws});
  }
  score.shares_covered = shares.mean();
}

bool IsWithinTargets(const Estimate& estimate, const Truth& truth) {
  const Precision& precision = estimate.precision;
  const auto sizes =
      precision.sizes ? std::optional(ParseSizeRange(*precision.sizes)) : std::nullopt;
  const auto is_near = [&](const Interval& count, double true_count) {
    return std::abs(count.estimate.value_or(0) / true_count - 1) <= *precision.target;
  };
  if (precision.target && !sizes && !is_near(estimate.total, truth.total)) return false;
  for (const auto& [size, count] : truth.by_size) {
    const bool watched = precision.target && sizes && Contains(*sizes, {"", size, size});
    if (watched && !is_near(FindCell(estimate.by_size, size).count, count)) return false;
  }
  if (!precision.target_margin) return true;
  const std::vector<StatisticScore> scores = ScoresOfStatistics(estimate, truth);
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const TrueStatistic& of = truth.statistics[i];
    const bool watched = (of.statistic == "homogeneous" || of.statistic == "matching_pairs") &&
                         scores[i].estimate && MarginWatches(ParseSizeRange(of.sizes), sizes);
    if (watched && std::abs(*scores[i].estimate - of.truth) > *precision.target_margin)
      return false;
  }
  return true;
}

void AssessStatistics(std::span<const Score> scores, const Truth& truth, AccuracyPoint& point) {
  for (std::size_t i = 0; i < truth.statistics.size(); ++i) {
    FigureScores figure;
    for (const Score& score : scores) {
      if (score.statistics.at(i).estimate) figure.Add(score.statistics[i]);
    }
    point.statistics.push_back({truth.statistics[i], figure.covered.count(), figure.estimate.mean(),
                                figure.covered.mean(), figure.marked.mean(),
                                figure.unmarked_covered.mean()});
  }
  FigureScores pooled;
  for (std::size_t i = 0; i < truth.commonest.size(); ++i) {
    FigureScores cell;
    for (const Score& score : scores) {
      if (!score.error) continue;
      cell.Add(score.by_composition.at(i));
      pooled.Add(score.by_composition[i]);
    }
    if (cell.covered.count() == 0) return;
    point.by_composition.push_back({truth.commonest[i].first, truth.commonest[i].second,
                                    *cell.estimate.mean(), *cell.covered.mean(),
                                    *cell.marked.mean(), cell.unmarked_covered.mean()});
  }
  point.coverage_by_composition = pooled.unmarked_covered.mean();
}

}  // namespace cliqued
