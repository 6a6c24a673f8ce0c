#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "cliqued/graph/graph.h"
#include "cliques/arena.h"
#include "cliques/subproblem.h"

namespace cliqued::inline cliques {

// Finds large cliques by branch and bound. A greedy colouring of the candidates bounds their
// cliques (San Segundo, Rodríguez-Losada and Jiménez, "An Exact Bit-parallel Algorithm for the
// Maximum Clique Problem", 2011). It is quickest on a matrix whose densest columns are the last.
class LargestCliqueSearch {
 public:
  static constexpr std::int64_t kStepsPerPoll = 1 << 16;  // A step colours one column.

  // Calls `go_on` now and then, and gives up for good once that returns false.
  LargestCliqueSearch(Arena& arena, std::function<bool()> go_on)
      : arena_(arena), go_on_(std::move(go_on)) {}

  // The columns of a largest clique among `candidates`, if it has more than `above`; else none.
  // It looks no further than a clique of `enough` or more.
  std::span<const Node> Find(const Subproblem& matrix, const std::uint64_t* candidates,
                             std::size_t above, std::size_t enough);

  bool gave_up() const { return gave_up_; }

 private:
  template <std::size_t kWords>
  void Descend(std::uint64_t* candidates, std::size_t depth);

  Arena& arena_;
  std::function<bool()> go_on_;
  std::int64_t steps_ = kStepsPerPoll;
  bool gave_up_ = false;
  const Subproblem* matrix_ = nullptr;
  std::size_t above_ = 0;
  std::size_t enough_ = 0;
  std::vector<Node> path_;
  std::vector<Node> found_;
};

struct Worker;

// Raises Query::largest for a first node and its later neighbours, to the cliques of its matrix.
void RaiseLargest(Worker& worker, Node rank, const Subproblem& matrix);

}  // namespace cliqued::inline cliques
