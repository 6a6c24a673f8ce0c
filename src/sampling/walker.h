#pragma once

#include <cstdint>
#include <optional>

#include "graph/list_source.h"

namespace cliqued {

// A proposal and its outcome. Staying put counts as a step.
struct Step {
  ListPtr from;
  ListPtr proposed;
  bool tied = false;  // `proposed` is in the graph and lists `from`.
  bool moved = false;

  const ListPtr& to() const { return moved ? proposed : from; }
};

// One chain of a walk on mutual ties. It proposes an account uniformly from the current list, and
// may move only if that account lists back. The random walk then always moves, and its stationary
// weight is the length of an account's list. Metropolis-Hastings moves with the chance that makes
// every weight 1.
class Walker {
 public:
  // Goes on from `position` after `steps` steps. REQUIRES: `position` lists somebody.
  Walker(bool metropolis, std::uint64_t seed, std::uint32_t chain, ListPtr position,
         std::uint64_t steps);

  // Empty, with the list requested, while the proposed account's list is not at hand.
  std::optional<Step> Advance(ListSource& source);

 private:
  bool metropolis_;
  std::uint64_t seed_;
  std::uint32_t chain_;
  ListPtr position_;
  std::uint64_t steps_;
};

}  // namespace cliqued
