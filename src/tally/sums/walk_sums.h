#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "sampling/step_sums.h"
#include "tally/sums/draw_sums.h"

namespace cliqued {

// The draws of long chains, with the sums over all their steps. Those give the scale, which is W:
// by the Hansen-Hurwitz normalizer if N is known, and otherwise by capture and recapture. The
// groups are chains where there are enough. See docs/method.md.
class WalkSums : public DrawSums {
 public:
  // `early_draws` gives the number of each group's draws that may still depend on its start.
  explicit WalkSums(
      std::uint32_t groups, std::function<std::uint64_t()> early_draws = [] { return UINT32_MAX; });

  // Begins a draw. Its steps and its ego count with `fade`, and its cliques with `fade` times
  // `gain`.
  void AddDraw(std::uint32_t group, const StepSums& step_sums, double fade, double gain);

  // The cells up to `last`. Without `population`, it is estimated.
  Summary Summarize(std::optional<double> population, Cell last) const;

  // W. Empty until there are draws and, without `population`, enough recaptures.
  std::optional<LinearizedEstimate> TotalWeight(std::optional<double> population) const;

  // The number of accounts, by capture and recapture.
  std::optional<Moments> Population() const;

  // Whether the chains have met often enough, counting the meetings that their start explains.
  bool HaveMet() const;

  // Gelman and Rubin's statistic for the logarithm of a list's length.
  std::optional<double> RHat() const;

  // Whether a group has never come near the others, though it should have many times.
  bool HasStrandedGroup() const;

  std::vector<Persistent*> parts();

 private:
  LinearizedEstimate NodesFor(const LinearizedEstimate& total_weight) const;

  std::function<std::uint64_t()> early_draws_;
  Ledger recaptures_;  // A row for each period of the walk.
};

}  // namespace cliqued
