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
  // hashes into the first `hidden_share` of the range are hidden. `graph` must outlive this.
  GraphSource(const Graph& graph, std::size_t max_neighbors, double hidden_share = 0);
  // The same for `copies` joined copies of the graph, whose ids are the numbers from 0. They are
  // never built: docs/accuracy.md says how they are joined. With 1, it is the graph itself.
  GraphSource(const Graph& graph, std::size_t max_neighbors, double hidden_share,
              std::uint64_t copies);
  ~GraphSource() override;

  ListPtr Request(std::string_view id) override;
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override;
  ListPtr Get(AccountKey key) override;
  bool symmetric() const override;

  // Fills in what a file makes known: start accounts or the frame where the plan has none, the
  // number of ties, a warning about other components and, if `know_population`, a missing N.
  // Throws InputError for a plan that the copies cannot serve.
  void Complete(CrawlPlan& plan, bool know_population) const;

  // The graph that a completed plan measures: mutual ties among visible accounts and, for a walk,
  // only the component of its first start account. Of joined copies, one.
  Graph Measured(const CrawlPlan& plan) const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
