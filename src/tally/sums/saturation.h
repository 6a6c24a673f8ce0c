#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/graph.h"
#include "cliqued/results/estimate.h"
#include "stats/distinct_counter.h"
#include "stats/ledger.h"

namespace cliqued {

// How much of the graph the egonets cover, and how often: Table II of Gjoka, Smith and Butts.
class SaturationMeter {
 public:
  // Crawls with different salts make independent errors.
  explicit SaturationMeter(std::uint64_t salt) : salt_(salt) {}

  // Adds the egonet of an ego that was not drawn before. `ties` are among `alters`.
  void Add(AccountKey ego, std::span<const AccountKey> alters, const Adjacency& ties);

  Saturation Summarize(std::optional<double> nodes, std::optional<double> ties) const;

  std::vector<Persistent*> parts() { return {&met_, &nodes_, &ties_}; }

 private:
  std::uint64_t salt_;
  Ledger met_{2};  // Nodes and ties, with repeats.
  DistinctCounter nodes_;
  DistinctCounter ties_;
};

}  // namespace cliqued
