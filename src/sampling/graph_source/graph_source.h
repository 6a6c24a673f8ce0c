#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "cliqued/graph/graph.h"
#include "cliqued/sampling/plan.h"
#include "graph/list_source.h"

namespace cliqued {

// The lists of a graph in memory, all at hand. An id that is not in it is gone. The pointers that
// it gives need not own their lists, so none may be used once it is destroyed.
class GraphSource : public ListSource {
 public:
  // Accounts that list more than `max_neighbors` (0 for no cap) are over the cap. Those whose id
  // hashes into the first `hidden_share` of the range are hidden. More than one of `copies` are
  // joined as docs/accuracy.md says, and never built; their ids are the numbers from 0. Of the ids
  // in frame(), `dead_share` belong to no account. `graph` must outlive this.
  GraphSource(const Graph& graph, std::size_t max_neighbors, double hidden_share = 0,
              std::uint64_t copies = 1, double dead_share = 0);
  ~GraphSource() override;

  ListPtr Request(std::string_view id) override;
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override;
  ListPtr Get(AccountKey key) override;
  bool symmetric() const override;
  const AccountFrame* frame() const override;

  // Fills in what a file makes known: start accounts or the frame where the plan has none, the
  // number of ties, a warning about other components and, if `know_population`, a missing N.
  // Throws InputError for a plan that the copies cannot serve.
  void Complete(CrawlPlan& plan, bool know_population) const;

  // The graph that a completed plan measures: mutual ties among visible accounts and, for chains,
  // only the component of the first start account. Multistart leaves out the accounts that list
  // nobody. Of joined copies, one.
  Graph Measured(const CrawlPlan& plan) const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
