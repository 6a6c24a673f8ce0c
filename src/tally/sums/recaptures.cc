#include "tally/sums/recaptures.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>
#include <vector>

#include "stats/sum.h"

namespace cliqued {
namespace {

// A row has each of these for every group. Stores hold these values.
enum RecaptureFigure : std::uint8_t {
  kHits,
  kMarks,
  kTurnsWithHits,
  kDirectHits,
  kDirectMarks,
  kDirectCount,  // Hits, without their weights.
  kRecaptureFigures,
};

constexpr std::uint64_t kWholeWalk = 0;  // The row of all periods together.
constexpr std::size_t kPeriodsPerDoubling = 4;
constexpr double kLeastRecaptures = 20;
constexpr std::ptrdiff_t kLeastSeparateMeetings = 10;
constexpr double kStepsPerMeeting = 4;  // A chain often stays or comes back, so hits come in runs.
constexpr std::uint64_t kDrawsToMeet = 64;  // For chains that start near each other.
constexpr double kHarmlessExcess = 0.01;

using RecaptureRow = std::span<const double>;

std::uint64_t PeriodOf(std::uint64_t draw) {
  const std::uint64_t shifted = draw + kPeriodsPerDoubling;
  const auto doublings = std::bit_width(shifted / kPeriodsPerDoubling) - 1;
  return 1 + kPeriodsPerDoubling * doublings + (shifted >> doublings) % kPeriodsPerDoubling;
}

RecaptureRow ByGroupIn(RecaptureRow row, RecaptureFigure figure) {
  const std::size_t groups = row.size() / kRecaptureFigures;
  return row.subspan(figure * groups, groups);
}

// One meeting can bring hits in many turns, so the hits must also fall in several periods or
// groups.
bool AreEnough(std::span<const RecaptureRow> periods) {
  double turns = 0;
  std::ptrdiff_t separate = 0;
  for (const RecaptureRow period : periods) {
    const RecaptureRow met = ByGroupIn(period, kTurnsWithHits);
    turns += Sum(met);
    separate += std::ranges::count_if(met, [](double with_hits) { return with_hits > 0; });
  }
  return turns >= kLeastRecaptures && separate >= kLeastSeparateMeetings;
}

std::vector<RecaptureRow> PeriodsIn(const Ledger& periods) {
  std::vector<RecaptureRow> rows;
  periods.ForEach(kWholeWalk + 1, UINT64_MAX,
                  [&](const Ledger::Key& /*key*/, RecaptureRow row) { rows.push_back(row); });
  return rows;
}

// Chains that start together meet at once, whatever the size of the network. This gives the number
// of periods, within the first half of the walk, that have over twice the hits that the rest imply.
// Leaving out chance meetings would bias W up, so it looks no further than `early_draws`, nor past
// the time at which the chains have parted: two doublings of their length without a meeting.
std::size_t PeriodsNearStart(std::span<const RecaptureRow> periods, RecaptureRow whole,
                             std::uint64_t early_draws) {
  const double all_hits = Sum(ByGroupIn(whole, kHits));
  const double all_marks = Sum(ByGroupIn(whole, kMarks));
  double hits = 0;
  double marks = 0;
  std::size_t near_start = 0;
  std::size_t last_met = PeriodOf(kDrawsToMeet);
  for (std::size_t i = 0; i + kPeriodsPerDoubling < periods.size() && i < PeriodOf(early_draws);
       ++i) {
    if (i > last_met + 2 * kPeriodsPerDoubling) break;
    if (Sum(ByGroupIn(periods[i], kHits)) > 0) last_met = std::max(last_met, i);
    hits += Sum(ByGroupIn(periods[i], kHits));
    marks += Sum(ByGroupIn(periods[i], kMarks));
    const double expected = marks * (all_hits - hits) / (all_marks - marks);
    if (hits > 2 * expected && hits - expected > kHarmlessExcess * all_hits) near_start = i + 1;
  }
  return near_start;
}

// Marks over hits. A few chains may agree by chance, and a crawl would stop on just those
// occasions, so the interval is never narrower than the one that their many periods give.
LinearizedEstimate MarksPerHit(std::span<const RecaptureRow> periods, RecaptureRow whole,
                               RecaptureFigure marks, RecaptureFigure hits, double marks_variance) {
  const LinearizedEstimate ratio =
      LinearizedEstimate::Ratio(ByGroupIn(whole, marks), ByGroupIn(whole, hits));
  const double all_hits = Sum(ByGroupIn(whole, hits));
  double by_periods = 0;
  for (const RecaptureRow period : periods) {
    for (std::size_t group = 0; group < ratio.groups(); ++group) {
      const double residual =
          ByGroupIn(period, marks)[group] - ratio.value() * ByGroupIn(period, hits)[group];
      by_periods += std::pow(residual / all_hits, 2);
    }
  }
  const Moments by_groups = ratio.ToMoments();
  // About the square of the normal quantile over Student's, which the periods have no need of.
  const double discount = by_groups.freedom / (by_groups.freedom + 3);
  const double lacking = std::max(0.0, discount * by_periods - by_groups.variance);
  // Dividing by a noisy sum overshoots by about its relative variance. This is Beale's correction.
  const double square = ratio.value() * ratio.value();
  const LinearizedEstimate overshoot =
      LinearizedEstimate::Fixed(ratio.value() * by_periods / (square + by_periods), 0);
  return ratio.WithSharedError(std::sqrt(lacking + marks_variance * square)) - overshoot;
}

}  // namespace

std::size_t RecaptureColumns(std::uint32_t groups) { return kRecaptureFigures * groups; }

void AddRecaptures(const StepSums& step_sums, double fade, std::uint32_t group, std::uint64_t draw,
                   Ledger& periods) {
  for (const std::uint64_t period : {kWholeWalk, PeriodOf(draw)}) {
    const std::span<double> row = periods.Edit(period);
    const auto add = [&](RecaptureFigure figure, double amount) {
      row[figure * (row.size() / kRecaptureFigures) + group] += amount;
    };
    add(kHits, fade * step_sums.nearby.hits);
    add(kMarks, fade * step_sums.nearby.marks);
    add(kTurnsWithHits, step_sums.nearby.hits > 0 ? 1 : 0);
    add(kDirectHits, fade * step_sums.direct.hits);
    add(kDirectMarks, fade * step_sums.direct.marks);
    add(kDirectCount, step_sums.direct.hits);
  }
}

std::optional<LinearizedEstimate> WeightByRecaptures(const Ledger& periods, double marks_variance,
                                                     std::uint64_t early_draws) {
  const std::vector<RecaptureRow> rows = PeriodsIn(periods);
  const RecaptureRow all = periods.Read(kWholeWalk);
  const std::span<const RecaptureRow> used =
      std::span(rows).subspan(PeriodsNearStart(rows, all, early_draws));
  std::vector<double> whole(all.begin(), all.end());
  if (used.size() < rows.size()) {
    std::ranges::fill(whole, 0);
    for (const RecaptureRow row : used) {
      for (std::size_t i = 0; i < row.size(); ++i) whole[i] += row[i];
    }
  }
  if (!AreEnough(used) || Sum(ByGroupIn(whole, kMarks)) == 0) return std::nullopt;
  // Marks that pile up steadily are, averaged over the crawl, 4/3 as uncertain as at its end.
  marks_variance = marks_variance * 4 / 3;
  LinearizedEstimate nearby = MarksPerHit(used, whole, kMarks, kHits, marks_variance);
  const double direct_hits = Sum(ByGroupIn(whole, kDirectCount));
  if (marks_variance == 0 || direct_hits < kLeastRecaptures) return nearby;
  // Direct hits are far rarer, but their marks are exact. Weight both by inverse variance.
  const double weight = marks_variance / (marks_variance + kStepsPerMeeting / direct_hits);
  return nearby * (1 - weight) + MarksPerHit(used, whole, kDirectMarks, kDirectHits, 0) * weight;
}

bool HasRecapturesAtAll(const Ledger& periods) { return AreEnough(PeriodsIn(periods)); }

bool HasGroupWithoutRecaptures(const Ledger& periods) {
  const RecaptureRow met = ByGroupIn(periods.Read(kWholeWalk), kTurnsWithHits);
  return std::ranges::min(met) == 0 &&
         Sum(met) >= kLeastRecaptures * static_cast<double>(met.size());
}

}  // namespace cliqued
