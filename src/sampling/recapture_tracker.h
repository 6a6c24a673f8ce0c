#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/random.h"
#include "graph/list_source.h"
#include "sampling/mixing.h"
#include "sampling/needed_lists.h"
#include "sampling/turn.h"
#include "sampling/walker.h"

namespace cliqued {

// Marks the accounts that each chain visits. How often a chain meets the other chains' marks gives
// the size of the network, and how often it meets its own gives its mixing time.
class RecaptureTracker {
 public:
  RecaptureTracker(std::uint32_t chains, AccountTable<VisitMark>& marks);

  // Marks the account from which the turn's chain took step number `time`, and looks for marks one
  // step away. `weight` is the stationary weight of step.from.
  void Record(const Step& step, std::uint64_t time, double weight, Random& random,
              ListSource& lists, Turn& turn);

  const MixingMeter& mixing() const { return mixing_; }

  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);

 private:
  // Sums over visited accounts. An account's ties are not known, but the length of its list times
  // VisitMark::tied has the right mean.
  struct Marks {
    double weights = 0;
    double ties = 0;

    void Add(const Step& step, double weight, bool tied, double sign);
  };

  void FindMarks(const NeighborList& here, std::uint64_t time, double weight, Random& random,
                 ListSource& lists, Turn& turn);
  void MarkVisited(const Step& step, std::uint64_t time, double weight, Turn& turn);
  double MarksVariance() const;

  AccountTable<VisitMark>& marks_;
  MixingMeter mixing_;
  Marks all_;
  std::vector<Marks> own_;  // Of the accounts that just one chain has visited.
  // Over the visited accounts: their lists' lengths, and the squares, by VisitMark::tied.
  double lengths_ = 0;
  std::array<double, 2> squares_{};
  double recent_hit_rate_ = 0;
};

}  // namespace cliqued
