#include "cliqued/simulate/score.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "simulate/statistic_scores.h"
#include "stats/sum.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

template <typename Key, typename KeyOfCell>
double Nmae(const std::vector<CellEstimate>& cells, std::map<Key, double> errors, double total,
            const KeyOfCell& key_of) {
  for (const CellEstimate& cell : cells)
    errors[std::invoke(key_of, cell)] -= cell.count.estimate.value_or(0);
  double sum = 0;
  for (const auto& [key, error] : errors) sum += std::abs(error);
  return sum / total;
}

// The values that `figure` finds in the scores; it gives nothing for a score that has none.
template <typename Figure>
std::vector<double> Collect(std::span<const Score> scores, const Figure& figure) {
  std::vector<double> values;
  for (const Score& score : scores) {
    if (const std::optional<double> value = std::invoke(figure, score)) values.push_back(*value);
  }
  return values;
}

std::optional<double> Mean(const std::vector<double>& values) {
  if (values.empty()) return std::nullopt;
  return Sum(values) / static_cast<double>(values.size());
}

std::optional<Quartiles> QuartilesOf(std::vector<double> values) {
  if (values.empty()) return std::nullopt;
  std::sort(values.begin(), values.end());
  const auto at = [&](double share) {
    const double position = share * static_cast<double>(values.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                     position - std::floor(position));
  };
  return Quartiles{at(0.25), at(0.5), at(0.75)};
}

void AssessSizes(std::span<const Score> estimated, const Truth& truth, AccuracyPoint& point) {
  std::vector<double> coverages;
  for (const auto& [size, count] : truth.by_size) {
    const std::size_t i = point.by_size.size();
    const std::vector<double> estimates =
        Collect(estimated, [&](const Score& s) { return s.by_size.at(i); });
    const double coverage =
        *Mean(Collect(estimated, [&](const Score& s) { return s.size_covered.at(i) ? 1 : 0; }));
    point.by_size.push_back({size, count, *Mean(estimates), *QuartilesOf(estimates), coverage});
    if (count >= kLeastShareOfSize * truth.total) coverages.push_back(coverage);
  }
  point.coverage_by_size = Mean(coverages);
}

void AssessLabels(std::span<const Score> scores, AccuracyPoint& point) {
  std::map<std::string, double> estimators;
  std::map<std::string, double> warnings;
  for (const Score& score : scores) {
    estimators[score.estimator] += 1;
    for (const std::string& code : score.warnings) warnings[code] += 1;
  }
  point.estimator =
      std::max_element(estimators.begin(), estimators.end(), [](const auto& a, const auto& b) {
        return a.second < b.second;
      })->first;
  for (const auto& [code, count] : warnings) {
    point.warnings.emplace_back(code, count / static_cast<double>(scores.size()));
  }
}

}  // namespace

Truth Truth::Of(const ExactCounts& counts) {
  Truth truth{.population = static_cast<double>(counts.nodes), .total = RoundedCount(counts.total)};
  for (const auto& cell : counts.by_size) truth.by_size[cell.size] = RoundedCount(cell.count);
  for (const auto& cell : counts.by_composition)
    truth.by_composition[cell.composition] = RoundedCount(cell.count);
  ListStatistics(counts, truth);
  return truth;
}

Score Score::Of(const Estimate& estimate, const Truth& truth) {
  Score score{.estimator = estimate.estimator,
              .population_known = estimate.population_known,
              .draws = static_cast<double>(estimate.draws),
              .lists = static_cast<double>(estimate.lists),
              .requests = static_cast<double>(estimate.requests),
              .saturation = estimate.saturation};
  for (const Notice& warning : estimate.warnings) score.warnings.push_back(warning.code);
  ScoreStatistics(estimate, truth, score);
  if (estimate.stop_reason == "precision") score.within_target = IsWithinTargets(estimate, truth);
  if (!estimate.total.estimate) return score;
  score.error = *estimate.total.estimate / truth.total - 1;
  score.covered = Covers(estimate.total, truth.total);
  score.nmae_by_size = Nmae(estimate.by_size, truth.by_size, truth.total, &CellEstimate::size);
  if (!truth.by_composition.empty() && estimate.compositions_omitted.empty()) {
    score.nmae_by_composition = Nmae(estimate.by_composition, truth.by_composition, truth.total,
                                     &CellEstimate::composition);
  }
  std::map<std::uint32_t, Interval> sizes;
  for (const CellEstimate& cell : estimate.by_size) sizes[cell.size] = cell.count;
  for (const auto& [size, count] : truth.by_size) {
    score.by_size.push_back(sizes[size].estimate.value_or(0));
    score.size_covered.push_back(Covers(sizes[size], count));
  }
  if (!estimate.population_known && estimate.population.estimate) {
    score.population_error = *estimate.population.estimate / truth.population - 1;
    score.population_covered = Covers(estimate.population, truth.population);
  }
  return score;
}

AccuracyPoint Assess(std::span<const Score> scores, const Truth& truth) {
  std::vector<Score> estimated;
  std::copy_if(scores.begin(), scores.end(), std::back_inserter(estimated),
               [](const Score& score) { return score.error.has_value(); });
  const auto saturation = [&](std::optional<double> Saturation::*figure) {
    return Mean(Collect(scores, [&](const Score& score) { return score.saturation.*figure; }));
  };
  const std::vector<double> stops = Collect(scores, &Score::within_target);
  AccuracyPoint point{
      .population_known =
          std::all_of(scores.begin(), scores.end(), std::mem_fn(&Score::population_known)),
      .replicates = scores.size(),
      .estimated = estimated.size(),
      .draws = *QuartilesOf(Collect(scores, &Score::draws)),
      .lists = *QuartilesOf(Collect(scores, &Score::lists)),
      .requests = *QuartilesOf(Collect(scores, &Score::requests)),
      .nmae_by_size = QuartilesOf(Collect(estimated, &Score::nmae_by_size)),
      .nmae_by_composition = QuartilesOf(Collect(estimated, &Score::nmae_by_composition)),
      .bias = Mean(Collect(estimated, &Score::error)),
      .coverage = Mean(Collect(estimated, &Score::covered)),
      .population_bias = Mean(Collect(estimated, &Score::population_error)),
      .population_coverage = Mean(Collect(estimated,
                                          [](const Score& score) {
                                            return score.population_error
                                                       ? std::optional(score.population_covered)
                                                       : std::nullopt;
                                          })),
      .precision_stops = stops.size(),
      .within_target = Mean(stops),
      .saturation = {saturation(&Saturation::node_share), saturation(&Saturation::edge_share),
                     saturation(&Saturation::average_edge_count),
                     saturation(&Saturation::average_node_count)}};
  point.coverage_of_shares = Mean(Collect(scores, &Score::shares_covered));
  AssessStatistics(scores, truth, point);
  AssessLabels(scores, point);
  if (!estimated.empty()) AssessSizes(estimated, truth, point);
  return point;
}

}  // namespace cliqued
