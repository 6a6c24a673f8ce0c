#include "sampling/walker.h"

#include <utility>

#include "base/random.h"

namespace cliqued {

Walker::Walker(bool metropolis, std::uint64_t seed, std::uint32_t chain, ListPtr position,
               std::uint64_t steps)
    : metropolis_(metropolis),
      seed_(seed),
      chain_(chain),
      position_(std::move(position)),
      steps_(steps) {}

std::optional<Step> Walker::Advance(ListSource& source) {
  Random random(seed_, chain_, steps_);
  ListPtr proposed = source.RequestListed(*position_, random.Below(position_->size()));
  if (!proposed) return std::nullopt;
  Step step{.from = position_, .proposed = std::move(proposed)};
  step.tied = source.symmetric() || step.proposed->Lists(position_->key());
  step.moved =
      step.tied && (!metropolis_ || random.Below(step.proposed->size()) < position_->size());
  position_ = step.to();
  ++steps_;
  return step;
}

}  // namespace cliqued
