#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/random.h"
#include "graph/list_source.h"
#include "sampling/account_table.h"
#include "sampling/mixing.h"
#include "sampling/turn.h"
#include "sampling/walker.h"

namespace cliqued {

// Which lists the turns have needed, and where each chain has been. Chains that come upon each
// other's marks tell the size of the network; a chain on its own tells how slowly it mixes.
class RecaptureTracker {
 public:
  RecaptureTracker(std::uint32_t chains, const SavedState* saved);

  bool Needed(AccountKey key) { return marks_.Find(key).has_value(); }

  // Adds the list to the turn's new ones, and returns true, unless it was needed before.
  bool Need(AccountKey key, Turn& turn);

  // Leaves a mark where the turn's chain took its step number `time`, and looks for marks one
  // step away. `weight` is the stationary weight of step.from.
  void Record(const Step& step, std::uint64_t time, double weight, Random& random,
              ListSource& lists, Turn& turn);

  const MixingMeter& mixing() const { return mixing_; }

  void EndTurn(Turn& turn) { marks_.EndTurn(turn.index, turn.changes); }
  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);

 private:
  struct VisitMark {
    std::uint32_t time = 0;   // Of the first visit, modulo 2^32.
    std::uint16_t chain = 0;  // That made it.
    bool visited = false;
    bool shared : 1 = false;  // Another chain came later.
    bool tied : 1 = false;    // The first proposal from here was mutual.

    void Encode(ByteWriter& out) const;
    void Decode(ByteReader& in);
  };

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

  AccountTable<VisitMark> marks_;
  MixingMeter mixing_;
  Marks all_;
  std::vector<Marks> own_;  // Of the accounts that just one chain has visited.
  // Over the visited accounts: their lists' lengths, and the squares, by VisitMark::tied.
  double lengths_ = 0;
  std::array<double, 2> squares_{};
  double recent_hit_rate_ = 0;
};

}  // namespace cliqued
