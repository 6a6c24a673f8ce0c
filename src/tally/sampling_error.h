#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "results/summary.h"
#include "stats/inclusion.h"
#include "stats/ledger.h"

namespace cliqued {

// The error of sampled egonets that a finite population correction hides. An ego with the chance p
// whose estimate has the variance v adds v / p^2 to a count's, of which the spread between egos
// shows the part 1 - p. This adds the rest, v / p. The spread between chains needs no such help.
class SamplingError {
 public:
  explicit SamplingError(std::uint32_t groups);

  // Adds a sampled ego that was not drawn before, by the two parts of its MeasuredEstimate.
  void AddEgo(std::span<const CellCount> counts, std::span<const CellCount> errors, double weight,
              std::uint32_t group);

  // Adds the error to the cells, over the first `groups` groups, and takes the sampled egos out of
  // their floors. Without an `inclusion`, every ego was certain.
  void Widen(const std::optional<Inclusion>& inclusion, std::uint32_t groups,
             Summary& summary) const;

  Persistent* part() { return &bins_; }

 private:
  Ledger bins_;
};

}  // namespace cliqued
