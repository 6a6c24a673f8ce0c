#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <vector>

#include "cliqued/simulate/simulation.h"
#include "graph/list_source.h"
#include "sampling/turn.h"

namespace cliqued {

// A graph as one simulated crawl sees it, which counts the requests that a service would take.
// Unlike other sources, it is for one thread.
class MeteredSource final : public ListSource {
 public:
  MeteredSource(ListSource& graph, const SimulationPlan& plan);

  ListPtr Request(std::string_view id) override;
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override;
  ListPtr Get(AccountKey key) override;
  bool symmetric() const override { return graph_.symmetric(); }
  const AccountFrame* frame() const override { return graph_.frame(); }
  std::size_t lookups_per_request() const override { return lookup_size_; }
  std::optional<Profile> LookUp(std::string_view id) override;

  // Pays for the pages of a turn's new lists.
  void Charge(const Turn& turn);

  // Those pages, and the look-ups so far.
  std::uint64_t requests() const;

 private:
  ListSource& graph_;
  const std::size_t page_size_;
  const std::size_t lookup_size_;
  std::uint64_t pages_ = 0;
  absl::flat_hash_set<AccountKey> looked_up_;
  // Joined copies make a list whenever it is asked for, so the latest ones are kept, by key.
  std::vector<ListPtr> recent_;
};

}  // namespace cliqued
