#pragma once

#include <absl/container/flat_hash_map.h>

#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "tally/draw_counts.h"
#include "tally/harvest/exhaustion_check.h"
#include "tally/running_totals.h"
#include "tally/tally_plan.h"

namespace cliqued {

// Does the counting that each turn calls for, and keeps the marks on accounts.
class DrawCounter {
 public:
  // Goes on from `earlier`, the totals of the turns in `saved`. `plan` must outlive this.
  // The cliques are those of `lists`, which differ from those `crawled` by any dropped ties.
  DrawCounter(const CrawlPlan& plan, const RunningTotals& earlier, ListSource& crawled,
              ListSource& lists, const Categories& categories, const SavedState* saved,
              std::shared_ptr<EgoCache> egos);

  void Prepare(std::span<const Turn> turns);

  // The draw's own lists come from `around`, which for a crawl is the crawl's source.
  DrawCounts Count(const Turn& turn, ListSource& around);

  // Appends the marks that the turn changed.
  void EndTurn(const Turn& turn, std::vector<StateChange>& changes) {
    marks_.EndTurn(turn.index, changes);
  }

 private:
  // An egonet that is too hard to count stops the crawl at its own turn, if the crawl gets so far.
  using Prepared = std::variant<EgoNetwork, std::exception_ptr>;

  void CountLists(const Turn& turn, DrawCounts& counts);
  bool IsMember(const NeighborList& account, const Turn& turn);
  void CountEgo(const Turn& turn, ListSource& around, DrawCounts& counts);
  void CountCliques(const Turn& turn, const ListPtr& ego, DrawCounts& counts);
  void CountTie(const Turn& turn, DrawCounts& counts);
  void CountEnd(const Turn& turn, DrawCounts& counts);
  // For the turn with this index, or for this account in a census.
  BoundedCounter CounterFor(std::string_view purpose, std::uint64_t number);
  bool ReachesOutsideFrame(const NeighborList& ego);

  const CrawlPlan& plan_;
  const TallyPlan tally_plan_;
  ListSource& crawled_;
  ListSource& lists_;
  const Categories& categories_;
  CliqueCounter counter_;
  MarksTable marks_;
  std::shared_ptr<EgoCache> egos_;
  absl::flat_hash_map<AccountKey, Prepared> prepared_;
  ExhaustionCheck exhaustion_;
  std::optional<Harvest> harvest_;
  std::vector<AccountKey> starts_;
  bool all_lists_in_;
  bool outside_frame_;
};

}  // namespace cliqued
