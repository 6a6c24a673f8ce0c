#include "crawl/stored/replay.h"

#include <set>
#include <vector>

#include "cliqued/fetch/options.h"
#include "results/composition/statistics.h"
#include "results/warnings.h"

namespace cliqued::inline stored {

// Each scan ends before its turns are applied, since an open scan holds memory in the store.
void ReplayTurns(const SavedState& sample, Tally& tally, const std::function<bool()>& after_each) {
  std::vector<Turn> turns;
  do {
    turns.clear();
    ReadTurns(sample, tally.turns(), [&](Turn turn) {
      turns.push_back(std::move(turn));
      return turns.size() < kTurnsAtOnce;
    });
    tally.Prepare(turns);
    for (Turn& turn : turns) {
      tally.Apply(std::move(turn));
      if (!after_each()) return;
    }
  } while (!turns.empty());
}

void Label(const Analysis& analysis, Estimate& estimate) {
  estimate.source = analysis.source;
  estimate.attribute = analysis.attribute;
  estimate.recode = analysis.recode;
  const std::set<std::string> met = CategoriesMet(estimate);
  if (met.contains(kSurplusCategory)) {
    DropCompositions(estimate);
    Warn(estimate, Warning::kAttributeIgnored,
         "The source gave an attribute of very many values, which was not asked for and was not "
         "kept. To study it, set source.http.attribute and crawl into a new store.");
  }
  const bool asked_for = analysis.table || !analysis.attribute.empty();
  if (!asked_for && met.empty()) DropCompositions(estimate);
}

HistoryPoint PointOf(const Estimate& estimate, std::optional<double> elapsed_seconds) {
  return {estimate.draws,  estimate.lists, estimate.requests,
          elapsed_seconds, estimate.total, estimate.provisional};
}

void HistoryKeeper::Add(const Tally& tally, const Estimate& estimate,
                        std::optional<double> elapsed_seconds) {
  next_turn_ = tally.turns() + tally.turns() / 32 + 8;
  if (estimate.draws > 0) AddToHistory(history_, PointOf(estimate, elapsed_seconds));
}

}  // namespace cliqued::inline stored
