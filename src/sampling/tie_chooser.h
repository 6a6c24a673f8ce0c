#pragma once

#include <cstddef>

#include "base/bytes.h"
#include "base/random.h"
#include "sampling/needed_lists.h"
#include "sampling/proposals.h"

namespace cliqued {

// Decides which of the ties that a walk proposes are worth their common neighbours' lists.
class TieChooser {
 public:
  // Makes the step's tie the turn's draw. If it is chosen, sets the turn's partner and chance, and
  // requests the lists that its count needs.
  void Draw(const Step& step, Random& random, const Proposals& proposals, NeededLists& needed,
            Turn& turn);

  // The chance with which to count a tie that has `common` common neighbours, `missing` of whose
  // lists would have to be fetched. It depends on the ties so far alone.
  double Chance(std::size_t common, std::size_t missing);

  void Encode(ByteWriter& out) const { out.Real(ties_).Real(common_squared_); }
  void Decode(ByteReader& in);

 private:
  double ties_ = 0;
  double common_squared_ = 0;
};

}  // namespace cliqued
