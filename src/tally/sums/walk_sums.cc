#include "tally/sums/walk_sums.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stats/sum.h"
#include "tally/sums/recaptures.h"

namespace cliqued {
namespace {

// The rows of the ledger of steps. Stores hold these values.
enum Figure : std::uint8_t {
  kDraws,
  kEmphasis,
  kSteps,
  kInverseWeight,
  kLogLength,
  kLogLengthSquared,
  kEmphasisSquared,
  // Of the latest draw, in the first column.
  kMarksVariance,
  kLatestEmphasis,
};

// The columns of a cell's row.
enum Column : std::uint8_t {
  kCellDraws,
  kFloor,       // The shares of distinct egos.
  kMostAtOnce,  // The most that one draw saw, with those known then.
  kKnown,
  kKnownTooLate,  // Each known clique times the emphasis of the draws that came before it.
  kSquares,
  kTermSquares,  // As kSquares, but with each draw's emphasis once.
  // The cliques that become known between two draws are a lump. Lumps are summed with the emphasis
  // of the draw before them.
  kLumps,
  kLumpSquares,
  kLatestLump,
  kLatestLumpAt,  // The draws that came before it.
  kFirstGroup,
};

// The mean size of a thing, if things are picked in proportion to their sizes.
double SizeBiasedMean(double sum, double squares) { return sum > 0 ? squares / sum : 0; }

}  // namespace

WalkSums::WalkSums(std::uint32_t groups)
    : groups_(groups),
      steps_(groups),
      cells_(kFirstGroup + groups),
      recaptures_(RecaptureColumns(groups)) {}

void WalkSums::AddDraw(std::uint32_t group, const StepSums& step_sums, double fade, double gain) {
  group_ = group;
  fade_ = fade;
  emphasis_ = fade * gain;
  const auto add = [&](Figure figure, double amount) { steps_.Edit(figure)[group] += amount; };
  AddRecaptures(step_sums, fade, group, static_cast<std::uint64_t>(ByGroup(kDraws)[group]),
                recaptures_);
  add(kDraws, 1);
  add(kEmphasis, emphasis_);
  add(kEmphasisSquared, emphasis_ * emphasis_);
  add(kSteps, fade * step_sums.steps);
  add(kInverseWeight, fade * step_sums.inverse_weight);
  add(kLogLength, fade * step_sums.log_length);
  add(kLogLengthSquared, fade * step_sums.log_length_squared);
  steps_.Edit(kMarksVariance)[0] = step_sums.marks_variance;
  steps_.Edit(kLatestEmphasis)[0] = emphasis_;
}

void WalkSums::AddCliques(std::span<const CellCount> counts, double weight, bool distinct) {
  for (const CellCount& count : counts) {
    const std::span<double> row = cells_.Edit(count.cell);
    const double term = emphasis_ * count.share / weight;
    row[kCellDraws] += 1;
    row[kSquares] += term * term;
    row[kTermSquares] += term * count.share / weight;
    row[kFirstGroup + group_] += term;
    if (count.sampled) continue;
    row[kFloor] += distinct ? count.share : 0;
    row[kMostAtOnce] = std::max(row[kMostAtOnce], row[kKnown] + count.cliques);
  }
}

void WalkSums::AddEgo(std::optional<Cell> largest, double weight, bool distinct) {
  for (const std::optional<Cell>& cell : {std::optional(kNodesCell), largest}) {
    if (!cell) continue;
    const std::span<double> row = cells_.Edit(*cell);
    row[kCellDraws] += 1;
    row[kFloor] += distinct ? 1 : 0;
    row[kFirstGroup + group_] += fade_ / weight;
  }
}

void WalkSums::AddKnown(std::span<const CellCount> counts) {
  const double emphasis = Sum(ByGroup(kEmphasis));
  const double latest = ByGroup(kLatestEmphasis)[0];
  const double draws = Sum(ByGroup(kDraws));
  for (const CellCount& count : counts) {
    const std::span<double> row = cells_.Edit(count.cell);
    row[kKnown] += count.cliques;
    row[kKnownTooLate] += count.cliques * emphasis;
    if (std::exchange(row[kLatestLumpAt], draws) != draws) row[kLatestLump] = 0;
    row[kLumps] += latest * count.cliques;
    row[kLumpSquares] += latest * count.cliques * (2 * row[kLatestLump] + count.cliques);
    row[kLatestLump] += count.cliques;
  }
}

std::optional<Spread> WalkSums::RecapturedWeight() const {
  return WeightByRecaptures(recaptures_, ByGroup(kMarksVariance)[0]);
}

std::optional<Spread> WalkSums::TotalWeight(std::optional<double> population) const {
  if (!population) return RecapturedWeight();
  if (Sum(ByGroup(kDraws)) == 0) return std::nullopt;
  return Spread::Fixed(*population, groups_) *
         Spread::Ratio(ByGroup(kSteps), ByGroup(kInverseWeight));
}

std::optional<Moments> WalkSums::Population() const {
  const std::optional<Spread> weight = RecapturedWeight();
  if (!weight) return std::nullopt;
  Moments nodes = (*weight * Spread::Ratio(ByGroup(kInverseWeight), ByGroup(kSteps))).ToMoments();
  nodes.floor = cells_.Read(kNodesCell)[kFloor];
  return nodes;
}

CellSummary WalkSums::SummarizeCliques(std::span<const double> row,
                                       const std::optional<Spread>& scale) const {
  const std::span<const double> terms = row.subspan(kFirstGroup);
  CellSummary cell{.relative = Sum(terms), .draws = row[kCellDraws]};
  if (row[kSquares] > 0) cell.effective_draws = cell.relative * cell.relative / row[kSquares];
  const std::span<const double> emphasis = ByGroup(kEmphasis);
  if (!scale) {
    if (Sum(emphasis) > 0) cell.spread = Spread::Ratio(terms, emphasis) * Sum(emphasis);
    return cell;
  }
  cell.spread = *scale * Spread::Ratio(terms, emphasis) +
                Spread::Fixed(row[kKnown] - row[kKnownTooLate] / Sum(emphasis), groups_);
  Moments count = cell.spread->ToMoments();
  count.floor = std::max({row[kFloor], row[kMostAtOnce], row[kKnown]});
  if (row[kKnown] > 0) {
    const double one_draw = scale->value() * ByGroup(kLatestEmphasis)[0] / Sum(emphasis) *
                            SizeBiasedMean(cell.relative, row[kTermSquares]);
    const double known_share = row[kKnown] / std::max(count.estimate, count.floor);
    count.unseen = std::min(1.0, 2 * known_share) *
                   std::max(one_draw, SizeBiasedMean(row[kLumps], row[kLumpSquares]));
  }
  cell.count = count;
  return cell;
}

Summary WalkSums::Summarize(std::optional<double> population, Cell last) const {
  const std::optional<Spread> scale = TotalWeight(population);
  const std::span<const double> egos = cells_.Read(kNodesCell).subspan(kFirstGroup);
  Summary summary;
  summary[kNodesCell] = {.count = population ? Moments::Exact(*population) : Population(),
                         .relative = Sum(egos),
                         .draws = cells_.Read(kNodesCell)[kCellDraws],
                         .effective_draws = cells_.Read(kNodesCell)[kCellDraws]};
  // What the egos' shares are multiplied by.
  Spread nodes = Spread::Fixed(Sum(egos), groups_);
  if (scale) {
    nodes = *scale * Spread::Ratio(ByGroup(kInverseWeight), ByGroup(kSteps));
    summary[kTotalCell] = SummarizeCliques(cells_.Read(kTotalCell), scale);
  }
  summary[kNodesCell].spread = nodes;
  cells_.ForEach(kTotalCell, last, [&](const Ledger::Key& key, std::span<const double> row) {
    if (!CountsNodes(key.first)) {
      summary[key.first] = SummarizeCliques(row, scale);
      return;
    }
    const std::span<const double> terms = row.subspan(kFirstGroup);
    CellSummary& cell = summary[key.first] = {.relative = Sum(terms),
                                              .draws = row[kCellDraws],
                                              .effective_draws = row[kCellDraws],
                                              .spread = nodes * Spread::Ratio(terms, egos)};
    if (!scale) return;
    cell.count = cell.spread->ToMoments();
    cell.count->floor = row[kFloor];
  });
  // A spread needs every group.
  const std::span<const double> draws = ByGroup(kDraws);
  if (*std::min_element(draws.begin(), draws.end()) == 0) {
    for (auto& [cell, figures] : summary) {
      if (figures.count && !(cell == kNodesCell && population)) figures.count->freedom = 0;
      if (figures.spread) figures.spread = Spread::Fixed(figures.spread->value(), 0);
    }
  }
  return summary;
}

std::optional<double> WalkSums::RHat() const {
  const std::span<const double> steps = ByGroup(kSteps);
  if (*std::min_element(steps.begin(), steps.end()) == 0) return std::nullopt;
  const double grand_mean = Sum(ByGroup(kLogLength)) / Sum(steps);
  double within = 1e-9;  // Chains on a regular graph agree, and vary not at all.
  double between = 0;
  for (std::uint32_t group = 0; group < groups_; ++group) {
    const double mean = ByGroup(kLogLength)[group] / steps[group];
    within += (ByGroup(kLogLengthSquared)[group] / steps[group] - mean * mean) / groups_;
    between += (mean - grand_mean) * (mean - grand_mean) / (groups_ - 1);
  }
  return std::sqrt(1 + between / within);
}

bool WalkSums::HasStrandedGroup() const { return HasGroupWithoutRecaptures(recaptures_); }

double WalkSums::IndependentError() const {
  const std::span<const double> row = cells_.Read(kTotalCell);
  const double emphasis = Sum(ByGroup(kEmphasis));
  if (emphasis == 0) return 0;
  const double mean = Sum(row.subspan(kFirstGroup)) / emphasis;
  return std::sqrt(std::max(0.0, row[kSquares] - mean * mean * Sum(ByGroup(kEmphasisSquared)))) /
         emphasis;
}

double WalkSums::Known(Cell cell) const { return cells_.Read(cell)[kKnown]; }

std::vector<double> WalkSums::DrawsByGroup() const {
  return {ByGroup(kDraws).begin(), ByGroup(kDraws).end()};
}

}  // namespace cliqued
