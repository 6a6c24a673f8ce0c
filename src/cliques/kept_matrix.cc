#include "cliques/kept_matrix.h"

#include <bit>

namespace cliqued::inline cliques {

KeptMatrix::KeptMatrix(const Subproblem& from, bool maximal)
    : columns(from.columns),
      excluded(maximal ? from.excluded : 0),
      words(WordsFor(columns)),
      more_words(WordsFor(excluded)),
      rows(from.rows, from.rows + (columns + excluded) * words),
      tied_excluded(columns * more_words),
      tags(columns) {
  for (std::size_t row = 0; row < excluded; ++row) {
    for (std::size_t word = 0; word < words; ++word) {
      for (Word rest = Row(columns + row)[word]; rest != 0; rest &= rest - 1) {
        const std::size_t column = 64 * word + std::countr_zero(rest);
        tied_excluded[column * more_words + row / 64] |= Word{1} << row % 64;
      }
    }
  }
}

}  // namespace cliqued::inline cliques
