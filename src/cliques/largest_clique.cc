#include "cliques/largest_clique.h"

#include <algorithm>
#include <bit>

#include "cliques/kernel/scalar_ops.h"

namespace cliqued::inline cliques {

std::span<const Node> LargestCliqueSearch::Find(const Subproblem& matrix,
                                                const std::uint64_t* candidates, std::size_t above,
                                                std::size_t enough) {
  matrix_ = &matrix;
  above_ = above;
  enough_ = enough;
  found_.clear();
  if (path_.size() < matrix.columns) path_.resize(matrix.columns);
  const std::size_t words = WordsFor(matrix.columns);
  Arena::Frame frame(arena_);
  auto* copy = frame.Take<std::uint64_t>(words);
  std::copy_n(candidates, words, copy);
  words == 1 ? Descend<1>(copy, 0) : words == 2 ? Descend<2>(copy, 0) : Descend<0>(copy, 0);
  return found_;
}

// A row has `kWords` words, unless that is 0.
template <std::size_t kWords>
void LargestCliqueSearch::Descend(std::uint64_t* candidates, std::size_t depth) {
  const std::size_t words = kWords != 0 ? kWords : WordsFor(matrix_->columns);
  const std::uint64_t* const rows = matrix_->rows;
  Arena::Frame frame(arena_);
  std::uint64_t fixed[2 * kWords + 1];
  std::uint64_t* const uncoloured = kWords != 0 ? fixed : frame.Take<std::uint64_t>(2 * words);
  std::uint64_t* const set = uncoloured + words;
  auto* const coloured = frame.Take<std::pair<Node, std::uint32_t>>(matrix_->columns);

  std::size_t count = 0;
  std::uint32_t colours = 0;
  for (std::size_t word = 0; word < words; ++word) uncoloured[word] = candidates[word];
  for (std::size_t end = words; end > 0;) {
    if (uncoloured[end - 1] == 0) {
      --end;
      continue;
    }
    ++colours;
    for (std::size_t word = 0; word < words; ++word) set[word] = uncoloured[word];
    for (std::size_t word = words; word-- > 0;) {
      while (set[word] != 0) {
        const unsigned bit = 63 - std::countl_zero(set[word]);
        const Node column = 64 * word + bit;
        uncoloured[word] ^= std::uint64_t{1} << bit;
        set[word] ^= std::uint64_t{1} << bit;
        for (std::size_t i = 0; i <= word; ++i) set[i] &= ~rows[column * words + i];
        coloured[count++] = {column, colours};
      }
    }
  }
  steps_ -= static_cast<std::int64_t>(count) + 1;
  if (steps_ < 0) {
    steps_ = kStepsPerPoll;
    gave_up_ = gave_up_ || !go_on_();
  }
  if (depth + colours <= above_) return;
  if (colours == count) {  // The candidates are a clique.
    found_.assign(path_.data(), path_.data() + depth);
    for (std::size_t i = 0; i < count; ++i) found_.push_back(coloured[i].first);
    above_ = found_.size();
    return;
  }
  while (count-- > 0 && depth + coloured[count].second > above_ && above_ < enough_ && !gave_up_) {
    const Node column = path_[depth] = coloured[count].first;
    for (std::size_t i = 0; i < words; ++i) set[i] = candidates[i] & rows[column * words + i];
    Descend<kWords>(set, depth + 1);
    candidates[column / 64] ^= std::uint64_t{1} << column % 64;
  }
}

// The largest clique of the whole matrix bounds those of each column, and few columns have not met
// one as large before.
void RaiseLargest(Worker& worker, Node rank, const Subproblem& matrix) {
  const Query& query = *worker.query;
  const std::span<const Node> later = query.graph->Later(rank);
  const std::size_t most = std::min<std::size_t>(query.max_size, later.size()) + 1;
  const auto known = [&](Node node) -> std::size_t {
    return query.largest[node].load(std::memory_order_relaxed);
  };
  const auto raise = [&](Node node, std::size_t size) {
    const std::uint32_t to = std::min(size, most);
    for (std::uint32_t from = known(node); from < to;) {
      if (query.largest[node].compare_exchange_weak(from, to)) break;
    }
  };
  raise(rank, 2);
  std::size_t least = known(rank);
  for (const Node node : later) {
    raise(node, 2);
    least = std::min(least, known(node));
  }
  if (least >= most) return;

  const std::size_t words = WordsFor(later.size());
  Arena::Frame frame(worker.arena);
  auto* all = frame.Take<std::uint64_t>(words);
  for (std::size_t word = 0; word < words; ++word) {
    all[word] = FirstBits(std::min<std::size_t>(64, later.size() - 64 * word));
  }
  std::span<const Node> clique = worker.largest_search.Find(matrix, all, least - 1, most - 1);
  const std::size_t largest = std::min(clique.size() + 1, most);
  raise(rank, largest);
  for (const Node member : clique) raise(later[member], largest);
  for (std::size_t column = 0; column < later.size(); ++column) {
    const std::size_t size = known(later[column]);
    const std::uint64_t* const row = matrix.rows + column * words;
    if (size >= largest || query.kernel->common(row, row, words) + 2 <= size) continue;
    clique = worker.largest_search.Find(matrix, row, size - 2, largest - 2);
    raise(later[column], clique.size() + 2);
    for (const Node member : clique) raise(later[member], clique.size() + 2);
  }
}

}  // namespace cliqued::inline cliques
