#pragma once

#include <cstddef>
#include <cstdint>

namespace cliqued::inline cliques {

// What the search carries for each node: its number, or its unit in a PackedCode.
using Tag = std::uint64_t;

constexpr std::size_t WordsFor(std::size_t bits) { return (bits + 63) / 64; }

// The nodes chosen on the way down the search. They stand for the cliques made of all the held
// nodes and any subset of the optional ones (Jain and Seshadhri, "The Power of Pivoting for Exact
// Clique Counting", 2020). A search for maximal cliques has no optional nodes.
struct Path {
  static constexpr int kOptionalShift = 32;

  std::uint32_t held = 0;
  std::uint32_t optional = 0;
  std::uint64_t key = 0;  // The sum of their packed tags, the optional ones shifted up.
};

// The nodes tied to all of a Path, as a matrix of bits. It does not own its memory.
struct Subproblem {
  std::size_t columns = 0;   // Nodes that have a row and a column.
  std::size_t excluded = 0;  // Nodes that have only a row. They make cliques non-maximal.
  const std::uint64_t* rows =
      nullptr;                // Of WordsFor(columns) words each, the excluded nodes' last.
  const Tag* tags = nullptr;  // One for each column.
  const std::uint64_t* members = nullptr;  // If given, the other columns are excluded too.
  const std::uint64_t* wanted = nullptr;   // If given, a clique must hold one of these columns.
};

}  // namespace cliqued::inline cliques
