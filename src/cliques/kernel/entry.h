#pragma once

#include "cliques/kernel/first_node.h"
#include "cliques/kernel/wide_search.h"

namespace cliqued::inline cliques {
namespace {

template <typename Ops, CliqueKind kKind>
void SolveKind(Worker& worker, const Subproblem& matrix, Path path) {
  switch (worker.query->output) {
    case Output::kSizes:
      return SolveMatrix<Ops, SizeSink<kKind>>(worker, matrix, path);
    case Output::kKeys:
      return SolveMatrix<Ops, KeySink<kKind>>(worker, matrix, path);
    case Output::kLists:
    case Output::kVisits:
      return SolveMatrix<Ops, NodeSink<kKind>>(worker, matrix, path);
  }
}

inline void MakeRoomForPath(Worker& worker, std::size_t nodes) {
  if (worker.held.size() < nodes) worker.held.resize(nodes);
  if (worker.optional.size() < nodes) worker.optional.resize(nodes);
}

template <typename Ops>
void Solve(Worker& worker, const Subproblem& matrix, Path path) {
  MakeRoomForPath(worker, path.held + path.optional + matrix.columns);
  if (worker.query->kind == CliqueKind::kMaximal) {
    return SolveKind<Ops, CliqueKind::kMaximal>(worker, matrix, path);
  }
  SolveKind<Ops, CliqueKind::kAll>(worker, matrix, path);
}

template <typename Ops>
void SolveFrom(Worker& worker, Node rank) {
  const Query& query = *worker.query;
  worker.Spend(1 + query.graph->Later(rank).size());
  FirstNodeMatrix first(worker, rank);
  if (!first.Build()) return;
  if (query.defer && query.defer(rank, first.matrix())) return;
  if (!query.largest.empty()) RaiseLargest(worker, rank, first.matrix());
  const Node node = query.graph->node(rank);
  MakeRoomForPath(worker, 1);
  worker.held[0] = node;
  Solve<Ops>(worker, first.matrix(), {.held = 1, .key = query.TagOf(node)});
}

inline std::size_t Common(const std::uint64_t* left, const std::uint64_t* right,
                          std::size_t words) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; ++word) count += Ones(left[word] & right[word]);
  return count;
}

inline std::size_t NthBit(const std::uint64_t* row, std::size_t n) {
  std::size_t position = 0;
  for (; n >= Ones(*row); position += 64) n -= Ones(*row++);
  std::uint64_t word = *row;
#pragma GCC unroll 6
  for (unsigned half = 32; half != 0; half /= 2) {
    const std::size_t below = Ones(word & FirstBits(half));
    const std::size_t above = n >= below ? ~std::size_t{0} : 0;
    n -= below & above;
    word >>= half & above;
    position += half & above;
  }
  return position;
}

template <typename Ops, bool kFastPext>
constexpr Kernel kKernel = {Solve<Ops>, SolveFrom<Ops>, Common, NthBit, kFastPext};

}  // namespace
}  // namespace cliqued::inline cliques
