#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "cliqued/results/history.h"
#include "cliqued/store/analysis.h"
#include "tally/tally.h"

namespace cliqued::inline stored {

// How many turns are counted side by side.
inline constexpr std::size_t kTurnsAtOnce = 128;

// Applies the turns of `sample` that the tally has not seen, until `after_each` returns false.
void ReplayTurns(const SavedState& sample, Tally& tally, const std::function<bool()>& after_each);

// Names the source, attribute and recoding. A source is asked for categories in case it has some;
// if it had none that can be used, this removes the compositions.
void Label(const Analysis& analysis, Estimate& estimate);

HistoryPoint PointOf(const Estimate& estimate, std::optional<double> elapsed_seconds);

// Keeps the history of a tally, with points close enough to draw a curve however fast it runs.
class HistoryKeeper {
 public:
  explicit HistoryKeeper(History history = {}) : history_(std::move(history)) {}

  // Whether the tally has moved far enough since the last point for another.
  bool Due(const Tally& tally) const { return tally.turns() >= next_turn_; }
  void Add(const Tally& tally, const Estimate& estimate, std::optional<double> elapsed_seconds);

  const History& history() const { return history_; }

 private:
  History history_;
  std::uint64_t next_turn_ = 0;
};

}  // namespace cliqued::inline stored
