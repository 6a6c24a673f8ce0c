#pragma once

#include "cliques/kernel/scalar_ops.h"

namespace cliqued::inline cliques {
namespace {

// Transposes a square of 64 by 64 bits (Warren, "Hacker's Delight", 7-3).
inline void Transpose(std::uint64_t (&block)[64]) {
  std::uint64_t mask = FirstBits(32);
#pragma GCC unroll 6
  for (unsigned step = 32; step != 0; step /= 2, mask ^= mask << step) {
    for (unsigned start = 0; start < 64; start += 2 * step) {
      for (unsigned i = start; i < start + step; ++i) {
        const std::uint64_t swapped = (block[i] >> step ^ block[i + step]) & mask;
        block[i] ^= swapped << step;
        block[i + step] ^= swapped;
      }
    }
  }
}

// Completes a symmetric matrix of which only the part above the diagonal is set.
inline void Mirror(std::uint64_t* rows, std::size_t size) {
  if (size <= 12) {
    for (std::size_t from = size; from-- > 0;) {
      for (std::uint64_t rest = rows[from]; rest != 0; rest &= rest - 1) {
        rows[Lowest(rest)] |= std::uint64_t{1} << from;
      }
    }
    return;
  }
  const std::size_t words = WordsFor(size);
  for (std::size_t top = 0; top < size; top += 64) {
    for (std::size_t left = top; left < size; left += 64) {
      std::uint64_t block[64] = {};
      const std::size_t height = std::min<std::size_t>(64, size - top);
      const std::size_t width = std::min<std::size_t>(64, size - left);
      for (std::size_t i = 0; i < height; ++i) block[i] = rows[(top + i) * words + left / 64];
      Transpose(block);
      for (std::size_t i = 0; i < width; ++i) rows[(left + i) * words + top / 64] |= block[i];
    }
  }
}

// Turns lists of ranks into rows of a matrix with the given columns.
class RowMaker {
 public:
  // `bits` is by rank, and all zero again when this is gone.
  RowMaker(std::span<const Node> columns, std::uint64_t* bits) : columns_(columns), bits_(bits) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      bits[columns[i]] = std::uint64_t{1} << i % 64;
    }
  }
  RowMaker(const RowMaker&) = delete;
  RowMaker& operator=(const RowMaker&) = delete;
  ~RowMaker() {
    for (const Node rank : columns_) bits_[rank] = 0;
  }

  // Marks the columns among an OrderedGraph's Tail, and returns how many there were.
  std::size_t Fill(const Node* ranks, std::uint64_t* row) const {
    std::size_t ties = 0;
    for (std::size_t end = 64; end < columns_.size(); end += 64) {
      const Node last = columns_[end - 1];
      std::uint64_t found = 0;
      for (; *ranks <= last; ++ranks) found |= bits_[*ranks];
      *row++ = found;
      ties += Ones(found);
    }
    // Ranks past the last column have no bit, so the last word can be read in whole blocks.
    const Node last = columns_.back();
    std::uint64_t found = 0;
    do {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < OrderedGraph::kBlock; ++i) found |= bits_[*ranks++];
    } while (ranks[-1] < last);
    *row = found;
    return ties + Ones(found);
  }

 private:
  std::span<const Node> columns_;
  std::uint64_t* bits_;
};

// The same for a few columns, which it compares with each rank at once. RowMaker's table of a large
// graph is far larger than the processor's cache.
class ShortRowMaker {
 public:
  static constexpr std::size_t kMostColumns = 16;

  explicit ShortRowMaker(std::span<const Node> columns) : last_(columns.back()) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      columns_[i / kLanes][i % kLanes] = static_cast<int>(columns[i]);
      bits_[i / kLanes][i % kLanes] = 1 << i;
    }
  }

  std::size_t Fill(const Node* ranks, std::uint64_t* row) const {
    Lanes low = {}, high = {};
    do {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < OrderedGraph::kBlock; ++i, ++ranks) {
        low |= columns_[0] == static_cast<int>(*ranks);
        high |= columns_[1] == static_cast<int>(*ranks);
      }
    } while (ranks[-1] < last_);
    const Lanes found = (low & bits_[0]) | (high & bits_[1]);
    std::uint64_t pairs[kLanes / 2];
    std::memcpy(pairs, &found, sizeof found);
    const std::uint64_t both = pairs[0] | pairs[1] | pairs[2] | pairs[3];
    *row = (both | both >> 32) & FirstBits(kMostColumns);
    return Ones(*row);
  }

 private:
  static constexpr std::size_t kLanes = 8;
  using Lanes = int __attribute__((vector_size(4 * kLanes)));

  Lanes columns_[2] = {};
  Lanes bits_[2] = {};
  Node last_;
};

// Builds the subproblem of the cliques that begin with one node of an OrderedGraph. Its columns are
// the node's later neighbours, and its excluded nodes the earlier ones.
class FirstNodeMatrix {
 public:
  FirstNodeMatrix(Worker& worker, Node rank)
      : worker_(worker),
        query_(*worker.query),
        graph_(*query_.graph),
        rank_(rank),
        later_(graph_.Later(rank)),
        words_(WordsFor(later_.size())),
        frame_(worker.arena) {}

  // Returns false if no clique that begins with the node can count.
  bool Build() {
    matrix_.columns = later_.size();
    if (graph_.size() > kNodesInCache && rank_ >= 2) PrefetchNextNodes();
    if (!query_.roles.empty() && !ApplyRoles()) return false;
    std::span<const std::uint32_t> earlier;
    if (query_.kind == CliqueKind::kMaximal) earlier = graph_.Earlier(rank_);
    if (later_.empty()) return earlier.empty();

    auto* rows = frame_.Take<std::uint64_t>((later_.size() + earlier.size()) * words_);
    const bool filled =
        graph_.size() > kNodesInCache && later_.size() <= ShortRowMaker::kMostColumns
            ? FillRows(ShortRowMaker(later_), earlier, rows)
            : FillRows(RowMaker(later_, worker_.column_bits.data()), earlier, rows);
    if (!filled) return false;
    Mirror(rows, later_.size());
    auto* tags = frame_.Take<Tag>(later_.size());
    for (std::size_t i = 0; query_.output != Output::kSizes && i < later_.size(); ++i) {
      tags[i] = query_.TagOf(graph_.node(later_[i]));
    }
    matrix_.rows = rows;
    matrix_.tags = tags;
    return true;
  }

  const Subproblem& matrix() const { return matrix_; }

 private:
  static constexpr std::size_t kNodesInCache = 1 << 17;

  bool ApplyRoles() {
    const Role own = query_.roles[graph_.node(rank_)];
    if (own == Role::kBlocker) return false;
    auto* members = frame_.TakeZeroed<std::uint64_t>(words_);
    auto* wanted = frame_.TakeZeroed<std::uint64_t>(words_);
    bool any_wanted = false;
    for (std::size_t i = 0; i < later_.size(); ++i) {
      const Role role = query_.roles[graph_.node(later_[i])];
      members[i / 64] |= static_cast<std::uint64_t>(role != Role::kBlocker) << i % 64;
      wanted[i / 64] |= static_cast<std::uint64_t>(role == Role::kWanted) << i % 64;
      any_wanted |= role == Role::kWanted;
    }
    matrix_.members = members;
    if (!query_.any_wanted || own == Role::kWanted) return true;
    matrix_.wanted = wanted;
    return any_wanted;
  }

  [[gnu::always_inline]] static void Prefetch(const Node* ranks) {
    __builtin_prefetch(ranks);
    __builtin_prefetch(ranks + OrderedGraph::kReadAhead / 2);
    __builtin_prefetch(ranks + OrderedGraph::kReadAhead - 1);
  }

  // A search takes the ranks downwards.
  [[gnu::always_inline]] void PrefetchNextNodes() const {
    for (const Node rank : graph_.Later(rank_ - 2)) graph_.PrefetchStart(rank);
    for (const Node rank : graph_.Later(rank_ - 1)) __builtin_prefetch(graph_.Later(rank).data());
  }

  // Returns false if an excluded node is tied to every column. Of those tied to none, one is kept.
  bool FillRows(const auto& maker, std::span<const std::uint32_t> earlier, std::uint64_t* rows) {
    constexpr std::size_t kAhead = 8;

    for (const std::uint32_t position : earlier.first(std::min(kAhead, earlier.size()))) {
      Prefetch(graph_.Tail(position));
    }
    for (const Node rank : later_) Prefetch(graph_.Later(rank).data());
    std::size_t count = 0;
    for (std::size_t i = 0; i < earlier.size(); ++i) {
      Prefetch(graph_.Tail(earlier[std::min(i + kAhead, earlier.size() - 1)]));
      const std::size_t ties =
          maker.Fill(graph_.Tail(earlier[i]), rows + (later_.size() + count) * words_);
      if (ties == later_.size()) return false;
      count += (ties != 0) | (count == 0);
    }
    matrix_.excluded = count;
    for (std::size_t i = 0; i < later_.size(); ++i) {
      maker.Fill(graph_.Later(later_[i]).data(), rows + i * words_);
    }
    return true;
  }

  Worker& worker_;
  const Query& query_;
  const OrderedGraph& graph_;
  const Node rank_;
  const std::span<const Node> later_;
  const std::size_t words_;
  Arena::Frame frame_;
  Subproblem matrix_;
};

}  // namespace
}  // namespace cliqued::inline cliques
