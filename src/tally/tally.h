#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cliqued/graph/egonet.h"
#include "cliqued/results/estimate.h"
#include "cliqued/sampling/plan.h"
#include "graph/list_source.h"
#include "results/figures/figure.h"
#include "results/summary.h"
#include "sampling/saved_state.h"
#include "sampling/turn.h"

namespace cliqued {

class EgoCache;

// Counts the cliques of each turn and keeps the running sums. For one thread.
class Tally {
 public:
  // Resumes from the keys under kTallyPrefix in `saved`, or starts at turn 0 if there are none.
  // They must have been made with the same estimator, counting and categories. With a null
  // `saved`, everything stays in memory and there are no changes to take. Tallies that count the
  // same cliques of one network may share `egos`.
  Tally(const CrawlPlan& plan, ListSource& lists, Categories& categories, const SavedState* saved,
        std::shared_ptr<EgoCache> egos = nullptr);
  ~Tally();

  // Counts the egonets of coming turns side by side, so that Apply finds them done. Optional.
  // REQUIRES: their lists are at hand.
  void Prepare(std::span<const Turn> turns);

  // Waits for the turn's lists, counts, and adds to the sums. If it throws (Interrupted, or a
  // WorkLimitError that names the account), the sums and changes are those of the turn before,
  // and no more turns may be applied. REQUIRES: turn.index == turns().
  void Apply(Turn turn);

  // The same for the next egonet of an imported sample.
  void Apply(const Egonet& egonet);

  // All that has changed since the last call: turns, walks and sums. Write it atomically, in order.
  std::vector<StateChange> TakeChanges();

  // Decides whether the sample is complete, and gives the stop reason if so. `qualify` adds what
  // the tally cannot know to an estimate that is about to be called precise. Cheap until then.
  std::optional<std::string> StopReason(const std::function<void(Estimate&)>& qualify = {});

  // Takes time in proportion to the number of cells. Without `cells`, it has only what the stop
  // rules read.
  Estimate Summarize(bool cells = true) const;

  // The same with its figures. `estimator` overrules the choice of "auto" between CDS and CC.
  Result Describe(std::optional<Estimator> estimator = {});

  // What the figures are made from, without names.
  Summary Cells() const;

  // Changes CrawlPlan::population, which the sums do not depend on.
  void SetPopulation(std::optional<double> population);

  std::uint64_t turns() const;
  std::uint64_t draws() const;
  std::uint64_t lists() const;
  // Whether no later turn can need a new list.
  bool all_lists_in() const;
  // Whether no later turn can change the estimate.
  bool exhausted() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

// The egonet that a turn drew. REQUIRES: turn.ego is set, and the unit is the ego.
Egonet EgonetOf(const Turn& turn, ListSource& lists, const Categories& categories,
                bool with_categories);

}  // namespace cliqued
