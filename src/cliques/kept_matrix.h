#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cliqued/graph/graph.h"
#include "cliques/subproblem.h"

namespace cliqued::inline cliques {

// A copy of a Subproblem, for samples to return to.
struct KeptMatrix {
  using Word = std::uint64_t;

  // Keeps the excluded rows only if `maximal`. The tags are left to the caller.
  KeptMatrix(const Subproblem& from, bool maximal);

  const Word* Row(std::size_t index) const { return rows.data() + index * words; }

  std::size_t columns;
  std::size_t excluded;
  std::size_t words;       // Of a set of columns.
  std::size_t more_words;  // Of a set of the excluded rows.
  std::vector<Word> rows;
  std::vector<Word> tied_excluded;  // For each column, a set of the excluded rows.
  std::vector<Tag> tags;
};

// The cliques that begin with one node of an OrderedGraph. Its tags are nodes.
struct DenseRoot {
  Node rank = 0;
  Node node = 0;
  std::uint32_t mean_degree = 0;  // Of the columns among themselves.
  KeptMatrix matrix;
};

}  // namespace cliqued::inline cliques
