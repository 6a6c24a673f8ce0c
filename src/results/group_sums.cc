#include "results/group_sums.h"

#include <algorithm>
#include <cmath>

#include "stats/sum.h"

namespace cliqued {
namespace {

// A bin for each doubling of the weight: only errors are taken from these sums.
constexpr int kGroupWeightBits = 1;

// A bin holds its egos' shares, and then for each group their shares over their weights.
constexpr std::size_t kFirstGroupColumn = 1;

}  // namespace

GroupSums::GroupSums(std::uint32_t groups) : bins_(kFirstGroupColumn + groups) {}

void GroupSums::AddEgo(std::span<const CellCount> counts, double weight, std::uint32_t group) {
  for (const CellCount& count : counts) {
    const std::span<double> bin = bins_.Edit(count.cell, WeightBin(weight, kGroupWeightBits));
    bin[0] += count.share;
    bin[kFirstGroupColumn + group] += count.share / weight;
  }
}

void GroupSums::AddSpreads(const std::optional<Inclusion>& inclusion, std::uint32_t groups,
                           Summary& summary) const {
  // An ego adds x = s / p to its cell, and x * sqrt(1 - p) to the error. One factor for each bin,
  // from the bin's egos, keeps the errors of cells that add up adding up too.
  std::map<std::uint64_t, double> factors;
  bins_.ForEach(kNodesCell, kNodesCell, [&](const Ledger::Key& key, std::span<const double> bin) {
    const double weight = bin[0] / Sum(bin.subspan(kFirstGroupColumn));
    const double chance = inclusion ? inclusion->Chance(weight) : 0;
    factors[key.second] = inclusion ? weight / chance * std::sqrt(std::max(0.0, 1 - chance)) : 1;
  });
  for (auto& [cell, figures] : summary) {
    std::vector<double> errors(groups);
    bins_.ForEach(cell, cell, [&](const Ledger::Key& key, std::span<const double> bin) {
      const double factor = factors[key.second];
      for (std::uint32_t i = 0; i < groups; ++i) errors[i] += factor * bin[kFirstGroupColumn + i];
    });
    const double mean = Sum(errors) / groups;
    for (double& error : errors) error -= mean;
    figures.spread.emplace(figures.relative, std::move(errors));
  }
}

}  // namespace cliqued
