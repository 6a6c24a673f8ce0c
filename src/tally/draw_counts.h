#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cliqued/results/estimate.h"
#include "tally/distinct/distinct_clique_delta.h"
#include "tally/ego_cache.h"
#include "tally/harvest/census.h"
#include "tally/harvest/harvest.h"

namespace cliqued {

// All that was counted for one turn. Counting can fail or be interrupted; adding this cannot.
struct DrawCounts {
  std::uint32_t group = 0;
  Excluded excluded;
  std::uint64_t members = 0;        // As RunningTotals::members, among the turn's new lists.
  std::vector<CliqueCounts> known;  // From before the draw on.
  Harvest::Position harvest;

  // The cliques of the tie, or the ego's that are not known. Empty where they are facts->cliques.
  std::optional<CliqueCounts> cliques;
  bool sampled = false;  // Some of the draw's cliques were estimated.
  CliqueCounts error;    // Of an independent draw's `cliques`: see MeasuredEstimate.
  CategoryId category = kUnknownCategory;  // Of the ego, or the account that a tie leads from.
  TieSums ties;                            // Of the same account.
  double common = 0;  // The accounts tied to both ends of a tie that was counted.

  std::shared_ptr<const EgoFacts> facts;
  bool distinct = false;              // The ego was not drawn before.
  std::optional<EgoNetwork> network;  // Where saturation or CC needs it.
  DistinctCliqueDelta distinct_delta;
  bool outside_frame = false;

  bool all_lists_in = false;
  std::optional<Census::Count> census;
  std::uint64_t empty_accounts = 0;  // That the census of a frame leaves out.
};

}  // namespace cliqued
