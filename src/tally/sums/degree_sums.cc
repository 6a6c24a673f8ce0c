#include "tally/sums/degree_sums.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr int kEgoWeightBits = 9;
constexpr double kMostFreedom = 39;  // Clique degrees are too heavy-tailed to claim more.

// The columns of a bin: sums over its egos, with s an ego's share and y = s / weight.
enum DegreeColumn : std::uint8_t { kEgos, kS, kY, kY2, kY3, kYOverWeight, kColumns };

// Sums over a cell's egos of x = s / p, p being the ego's chance of inclusion.
struct Expanded {
  double egos = 0;
  double shares = 0;
  double relative = 0;
  double x = 0;
  double x2 = 0;
  double x3 = 0;
  // x^2 and x / p again, each times 1 - p.
  double x2_left = 0;
  double x_over_p_left = 0;

  void Add(std::span<const double> bin, const Inclusion* inclusion) {
    egos += bin[kEgos];
    shares += bin[kS];
    relative += bin[kY];
    if (inclusion == nullptr) return;
    // Within a bin, p is as good as proportional to the weight.
    const double weight = bin[kS] / bin[kY];
    const double chance = inclusion->Chance(weight);
    const double factor = weight / chance;
    const double left = std::max(0.0, 1 - chance);
    x += bin[kY] * factor;
    x2 += bin[kY2] * factor * factor;
    x3 += bin[kY3] * factor * factor * factor;
    x2_left += bin[kY2] * factor * factor * left;
    x_over_p_left += bin[kYOverWeight] * factor * factor * left;
  }
};

double HorvitzThompsonVariance(const Expanded& cell, const Inclusion& inclusion) {
  const double chance = inclusion.Chance(1);
  const double pairs = (cell.x * cell.x - cell.x2) * chance * chance;
  return cell.x2_left + inclusion.PairFactor() * pairs;
}

double BrewerHanifVariance(const Expanded& cell, double n, double egos, double population) {
  return std::max(0.0, 1 - egos / population) * (n * cell.x2 - cell.x * cell.x) / (n - 1);
}

// Brewer and Hanif's variance leaves out the error of the normalizer, and gives every ego the same
// finite population correction. The interval has both.
double WeightedVariance(const Expanded& cell, const Expanded& nodes, double n,
                        const DegreeSums::Design& design) {
  if (design.normalized) {
    const double mean = cell.x / nodes.x;
    return (cell.x2_left - 2 * mean * cell.x_over_p_left + mean * mean * nodes.x2_left) * n /
           (n - 1);
  }
  // With replacement the number of distinct egos varies, which adds to the error.
  const double left = cell.x2 > 0 ? cell.x2_left / cell.x2 : 0;
  return (cell.x2_left - left * left * cell.x * cell.x / n) * n / (n - 1);
}

Moments MomentsOf(const Expanded& cell, const Expanded& nodes, const DegreeSums::Design& design) {
  Moments moments{.estimate = cell.x, .floor = std::min(cell.shares, cell.x)};
  const double n = nodes.egos + design.rejected;
  if (nodes.egos > 0 && design.uniform && design.inclusion.draws >= 2) {
    moments.variance = std::max(0.0, HorvitzThompsonVariance(cell, design.inclusion));
    moments.freedom = std::clamp(n - 1, 1.0, kMostFreedom);
  } else if (nodes.egos >= 2) {
    moments.variance = std::max(0.0, WeightedVariance(cell, nodes, n, design));
    moments.design_variance =
        std::max(0.0, BrewerHanifVariance(cell, n, nodes.egos, design.population));
    moments.freedom = std::min(n - 1, kMostFreedom);
  }
  const double mean = cell.x / n;
  const double second = cell.x2 - n * mean * mean;
  if (second > 1e-9 * cell.x2) {
    const double third = cell.x3 - 3 * mean * cell.x2 + 2 * n * mean * mean * mean;
    moments.skewness = third / second / std::sqrt(second);
  }
  return moments;
}

}  // namespace

DegreeSums::DegreeSums() : bins_(kColumns) {}

void DegreeSums::AddEgo(std::span<const CellCount> counts, double weight) {
  for (const CellCount& count : counts) {
    const std::span<double> bin = bins_.Edit(count.cell, WeightBin(weight, kEgoWeightBits));
    const double y = count.share / weight;
    bin[kEgos] += 1;
    bin[kS] += count.share;
    bin[kY] += y;
    bin[kY2] += y * y;
    bin[kY3] += y * y * y;
    bin[kYOverWeight] += y / weight;
  }
}

Summary DegreeSums::Summarize(const std::optional<Design>& design, Cell last) const {
  std::map<Cell, Expanded> cells;
  bins_.ForEach(kNodesCell, last, [&](const Ledger::Key& key, std::span<const double> bin) {
    cells[key.first].Add(bin, design ? &design->inclusion : nullptr);
  });
  Summary summary;
  if (cells.empty()) return summary;
  if (!cells.contains(kNodesCell)) throw DamagedRecord("the stored sums lack the egos");
  cells.try_emplace(kTotalCell);
  for (const auto& [cell, sums] : cells) {
    CellSummary& figures = summary[cell] = {
        .relative = sums.relative, .draws = sums.egos, .effective_draws = sums.egos};
    if (!design) continue;
    figures.count = MomentsOf(sums, cells.at(kNodesCell), *design);
    figures.relative = sums.x;
    if (sums.x2 > 0) figures.effective_draws = sums.x * sums.x / sums.x2;
    figures.exact = cells.at(kNodesCell).x2_left == 0;
  }
  return summary;
}

double DegreeSums::Nodes(const Inclusion& inclusion) const {
  Expanded nodes;
  bins_.ForEach(kNodesCell, kNodesCell, [&](const Ledger::Key&, std::span<const double> bin) {
    nodes.Add(bin, &inclusion);
  });
  return nodes.x;
}

}  // namespace cliqued
