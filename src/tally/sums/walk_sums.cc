#include "tally/sums/walk_sums.h"

#include <algorithm>
#include <cmath>

#include "stats/sum.h"
#include "tally/sums/recaptures.h"

namespace cliqued {

WalkSums::WalkSums(std::uint32_t groups, std::function<std::uint64_t()> early_draws)
    : DrawSums(groups),
      early_draws_(std::move(early_draws)),
      recaptures_(RecaptureColumns(groups)) {}

void WalkSums::AddDraw(std::uint32_t group, const StepSums& step_sums, double fade, double gain) {
  AddRecaptures(step_sums, fade, group, static_cast<std::uint64_t>(ByGroup(kDraws)[group]),
                recaptures_);
  BeginDraw(group, fade * gain, fade);
  Edit(kSteps)[group] += fade * step_sums.steps;
  Edit(kInverseWeight)[group] += fade * step_sums.inverse_weight;
  Edit(kLogLength)[group] += fade * step_sums.log_length;
  Edit(kLogLengthSquared)[group] += fade * step_sums.log_length_squared;
  Edit(kMarksVariance)[0] = step_sums.marks_variance;
}

std::optional<LinearizedEstimate> WalkSums::TotalWeight(std::optional<double> population) const {
  if (!population)
    return WeightByRecaptures(recaptures_, ByGroup(kMarksVariance)[0], early_draws_());
  if (Sum(ByGroup(kDraws)) == 0) return std::nullopt;
  return LinearizedEstimate::Fixed(*population, groups()) *
         LinearizedEstimate::Ratio(ByGroup(kSteps), ByGroup(kInverseWeight));
}

LinearizedEstimate WalkSums::NodesFor(const LinearizedEstimate& total_weight) const {
  return total_weight * LinearizedEstimate::Ratio(ByGroup(kInverseWeight), ByGroup(kSteps));
}

std::optional<Moments> WalkSums::Population() const {
  const std::optional<LinearizedEstimate> weight = TotalWeight(std::nullopt);
  if (!weight) return std::nullopt;
  Moments nodes = NodesFor(*weight).ToMoments();
  nodes.floor = DistinctEgos();
  if (!ShowsSpread(DrawsByGroup())) nodes.freedom = 0;
  return nodes;
}

Summary WalkSums::Summarize(std::optional<double> population, Cell last) const {
  const std::optional<LinearizedEstimate> scale = TotalWeight(population);
  Summary summary =
      SummarizeWith(scale, scale ? std::optional(NodesFor(*scale)) : std::nullopt, last);
  summary[kNodesCell].count = population ? Moments::Exact(*population) : Population();
  return summary;
}

std::optional<double> WalkSums::RHat() const {
  const std::span<const double> steps = ByGroup(kSteps);
  if (*std::min_element(steps.begin(), steps.end()) == 0) return std::nullopt;
  const double grand_mean = Sum(ByGroup(kLogLength)) / Sum(steps);
  double within = 1e-9;  // Chains on a regular graph agree, and vary not at all.
  double between = 0;
  for (std::uint32_t group = 0; group < groups(); ++group) {
    const double mean = ByGroup(kLogLength)[group] / steps[group];
    within += (ByGroup(kLogLengthSquared)[group] / steps[group] - mean * mean) / groups();
    between += (mean - grand_mean) * (mean - grand_mean) / (groups() - 1);
  }
  return std::sqrt(1 + between / within);
}

bool WalkSums::HaveMet() const { return HasRecapturesAtAll(recaptures_); }

bool WalkSums::HasStrandedGroup() const { return HasGroupWithoutRecaptures(recaptures_); }

std::vector<Persistent*> WalkSums::parts() {
  std::vector<Persistent*> all = DrawSums::parts();
  all.push_back(&recaptures_);
  return all;
}

}  // namespace cliqued
