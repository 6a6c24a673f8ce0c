#pragma once

#include <absl/container/flat_hash_map.h>

#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <variant>

#include "harvest/exhaustion_check.h"
#include "observation.h"
#include "running_totals.h"

namespace cliqued {

// Does the counting that each turn calls for, and keeps the marks on accounts.
class DrawCounter {
 public:
  // `plan` and `totals` must outlive this. Its owner adds each turn to `totals` after Observe.
  DrawCounter(const CrawlPlan& plan, const RunningTotals& totals, ListSource& lists,
              const SavedState* saved, std::shared_ptr<EgoCache> egos);

  void Prepare(std::span<const Turn> turns);

  // The draw's own lists come from `around`, which for a crawl is the crawl's source.
  DrawCounts Observe(const Turn& turn, ListSource& around);

  // Appends the marks that the turn changed.
  void EndTurn(const Turn& turn, std::vector<StateChange>& changes) {
    marks_.EndTurn(turn.index, changes);
  }

 private:
  // An egonet that is too hard to count stops the crawl at its own turn, if the crawl gets so far.
  using Prepared = std::variant<EgoNetwork, std::exception_ptr>;

  void ObserveLists(const Turn& turn, DrawCounts& observation);
  void ObserveEgo(const Turn& turn, ListSource& around, DrawCounts& observation);
  void ObserveTie(const Turn& turn, DrawCounts& observation);
  void ObserveEnd(const Turn& turn, DrawCounts& observation);
  bool ReachesOutsideFrame(const NeighborList& ego);

  const CrawlPlan& plan_;
  const RunningTotals& totals_;
  ListSource& lists_;
  CliqueCounter counter_;
  MarksTable marks_;
  std::shared_ptr<EgoCache> egos_;
  absl::flat_hash_map<AccountKey, Prepared> prepared_;
  ExhaustionCheck exhaustion_;
  std::optional<Harvest> harvest_;
};

}  // namespace cliqued
