#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "cliqued/graph/graph.h"
#include "cliques/search.h"
#include "graph/neighborhood.h"

namespace cliqued::inline cliques {

// Prepares the search of a neighbourhood: as one matrix if it has few members, and else node by
// node in degeneracy order, in memory that follows its ties.
class NeighborhoodSearch {
 public:
  NeighborhoodSearch(const Adjacency& ties, std::span<const Role> roles, CliqueKind kind,
                     Worker& worker);

  std::size_t largest_clique_bound() const {
    return graph_ ? graph_->largest_clique_bound() : members_;
  }

  // Completes a query whose output is set.
  void Prepare(Query& query);

  // What is to be searched, or null if that is the query's graph.
  const Subproblem* matrix() const { return graph_ ? nullptr : &matrix_; }

  // Leaves what it finds in the worker.
  void Run(const Query& query, ThreadPool* pool);

 private:
  bool IsMember(Node node) const { return roles_.empty() || roles_[node] <= Role::kWanted; }
  void DropIrrelevant(CliqueKind kind);
  Subproblem BuildMatrix(const Query& query);

  const Adjacency& ties_;
  std::span<const Role> roles_;
  Worker& worker_;
  Arena::Frame frame_;
  bool any_wanted_ = false;
  std::size_t members_ = 0;
  std::optional<OrderedGraph> graph_;
  Subproblem matrix_;
};

}  // namespace cliqued::inline cliques
