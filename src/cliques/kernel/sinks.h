#pragma once

#include "cliques/kernel/scalar_ops.h"

// A sink is what the search does with the nodes it chooses and the leaves it reaches. There is one
// for each kind of Output, so that a search pays only for what was asked.

namespace cliqued::inline cliques {
namespace {

template <CliqueKind kKind>
struct SinkDefaults {
  static constexpr bool kMaximal = kKind == CliqueKind::kMaximal;
  static constexpr bool kTagged = true;      // Needs the columns' tags.
  static constexpr bool kTables = kMaximal;  // Has TableLeaves. A pivot beats listing all subsets.
  static constexpr bool kHot = true;         // Is worth a copy of the search for each width of row.
};

// Calls `visit` with each column in a word, whose first column has `tags[0]`.
template <typename Word, typename Visit>
void ForEachTag(const Tag* tags, Word columns, const Visit& visit) {
  for (; columns != 0; columns &= columns - 1) visit(tags[Lowest(columns)]);
}

// One loop for all the words, since it is the ends of loops that cost time.
template <typename Visit>
void ForEachSubset(Subsets subsets, const Visit& visit) {
  unsigned words_left = 0;
#pragma GCC unroll 16
  for (unsigned word = 0; word < kSubsetWords; ++word) {
    words_left |= static_cast<unsigned>(subsets.words[word] != 0) << word;
  }
  while (words_left != 0) {
    const unsigned word = Lowest(words_left);
    const std::uint64_t bits = subsets.words[word];
    subsets.words[word] = bits & (bits - 1);
    words_left &= words_left - (subsets.words[word] == 0);
    visit(kSubsetTable.subset_at[64 * word + Lowest(bits)]);
  }
}

template <CliqueKind kKind>
struct SizeSink : SinkDefaults<kKind> {
  static constexpr bool kTagged = false;
  static constexpr bool kTables = true;

  static Path Choose(Worker&, Path path, const Tag*, std::uint64_t columns, bool optional) {
    (optional ? path.optional : path.held) += Ones(columns);
    return path;
  }

  static void Leaf(Worker& worker, Path path, std::uint64_t count = 1) {
    worker.leaves.SizeRow(path.optional, path.held)[path.held] += count;
  }

  // Each of `cliques`, a subset of the candidates, ends a path.
  template <typename Word>
  [[gnu::always_inline]] static void TableLeaves(Worker& worker, Path path, const Subsets& cliques,
                                                 const Tag*, Word) {
    std::uint64_t* counts = worker.leaves.SizeRow(path.optional, path.held + kTableNodes);
#pragma GCC unroll 32
    for (std::size_t i = 0; i < kSizeRuns.count; ++i) {
      const SizeRun run = kSizeRuns.runs[i];
      counts[std::size_t{path.held} + run.size] += Ones(cliques.words[run.word] & run.bits);
    }
  }
};

template <CliqueKind kKind>
struct KeySink : SinkDefaults<kKind> {
  static Path Choose(Worker&, Path path, const Tag* tags, std::uint64_t columns, bool optional) {
    Tag sum = 0;
    ForEachTag(tags, columns, [&](Tag tag) { sum += tag; });
    (optional ? path.optional : path.held) += Ones(columns);
    path.key += optional ? sum << Path::kOptionalShift : sum;
    return path;
  }

  static void Leaf(Worker& worker, Path path) { worker.leaves.by_key.Add(path.key, 1); }

  template <typename Word>
  static void TableLeaves(Worker& worker, Path path, const Subsets& cliques, const Tag* tags,
                          Word candidates) {
    static_assert(kTableNodes == 9);
    Tag sums[3][8];  // For each three candidates, of each subset of them.
#pragma GCC unroll 3
    for (Tag* sum : sums) {
      sum[0] = 0;
#pragma GCC unroll 3
      for (unsigned bit = 1; bit < 8; bit *= 2, candidates &= candidates - 1) {
        const Tag tag = tags[Lowest(candidates)];
#pragma GCC unroll 4
        for (unsigned below = 0; below < bit; ++below) sum[bit + below] = sum[below] + tag;
      }
    }
    ForEachSubset(cliques, [&](unsigned subset) {
      const Tag sum = sums[0][subset & 7] + sums[1][subset >> 3 & 7] + sums[2][subset >> 6];
      worker.leaves.by_key.Add(path.key + sum, 1);
    });
  }
};

// Keeps the path's nodes in the worker.
template <CliqueKind kKind>
struct NodeSink : SinkDefaults<kKind> {
  static constexpr bool kHot = false;

  static Path Choose(Worker& worker, Path path, const Tag* tags, std::uint64_t columns,
                     bool optional) {
    Node* nodes = optional ? worker.optional.data() : worker.held.data();
    std::uint32_t& count = optional ? path.optional : path.held;
    ForEachTag(tags, columns, [&](Tag tag) { nodes[count++] = tag; });
    return path;
  }

  static void Leaf(Worker& worker, Path path) { worker.RecordNodes(path); }

  template <typename Word>
  static void TableLeaves(Worker& worker, Path path, const Subsets& cliques, const Tag* tags,
                          Word candidates) {
    Tag own[kTableNodes];
    for (Tag& tag : own) {
      tag = tags[Lowest(candidates)];
      candidates &= candidates - 1;
    }
    ForEachSubset(cliques,
                  [&](unsigned subset) { Leaf(worker, Choose(worker, path, own, subset, false)); });
  }
};

// Ends a path that has candidates left, if no clique small enough to count is more than two of them
// away. Returns whether it did. Every clique of the shapes recorded does exist, so the leaves still
// show whether any is larger than max_size.
template <typename Sink, typename Word>
bool EndsAtMaxSize(Worker& worker, Path path, const Word* rows, const Tag* tags,
                   std::span<const Word> candidates) {
  const std::uint32_t shortcut = Sink::kMaximal || path.optional == 0 ? 0 : Sink::kTagged ? 1 : 2;
  if (path.held + shortcut < worker.max_size) [[likely]] {
    return false;
  }
  worker.leaves.truncated |= path.held + shortcut > worker.max_size || shortcut < 2;
  if constexpr (!Sink::kMaximal) Sink::Leaf(worker, path);
  if (path.held >= worker.max_size) return true;
  std::uint64_t tie_ends = 0;
  for (std::size_t word = 0; word < candidates.size(); ++word) {
    for (Word rest = candidates[word]; rest != 0; rest &= rest - 1) {
      Sink::Leaf(worker, Sink::Choose(worker, path, tags + 64 * word, rest & -rest, false));
      if (Sink::kTagged) continue;
      const Word* row = rows + (64 * word + Lowest(rest)) * candidates.size();
      for (std::size_t i = 0; i < candidates.size(); ++i) tie_ends += Ones(row[i] & candidates[i]);
    }
  }
  if constexpr (!Sink::kTagged) Sink::Leaf(worker, {path.held + 2, path.optional}, tie_ends / 2);
  return true;
}

}  // namespace
}  // namespace cliqued::inline cliques
