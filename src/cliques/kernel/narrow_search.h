#pragma once

#include "cliques/kernel/sinks.h"

namespace cliqued::inline cliques {
namespace {

// Only subproblems with more candidates than this are worth moving to another thread.
constexpr unsigned kLargestKept = 32;

// A table tests this many excluded nodes faster than they could be sifted first.
constexpr std::size_t kFewExcluded = 8;

// The search where a row is one word: Bron and Kerbosch's, with Tomita's choice of pivot.
//
// The excluded nodes of a subproblem are a list of their rows, which shrinks on the way down. The
// lists of a path lie one after another, and a subproblem appends each candidate that it is done
// with.
template <typename Ops, typename Sink, typename Word>
class NarrowSearch {
 public:
  // Rows for `Solve` to read. The last row and tag stand in for a candidate that is not there.
  alignas(64) Word rows[kBits<Word> + 1] = {};
  Tag tags[kBits<Word> + 1];

  explicit NarrowSearch(Worker& worker) : worker_(worker) {
    if (Sink::kTagged) tags[kBits<Word>] = 0;
  }

  // How many rows the lists of a whole path can take.
  static std::size_t ListRoom(std::size_t columns, std::size_t excluded) {
    return Sink::kMaximal ? (columns + 2) * (excluded + columns + kZeroRows) + 2 * kRowSlack : 0;
  }

  // Searches the first `columns` columns. `excluded` has ListRoom.
  void Solve(std::size_t columns, Word* excluded, std::size_t count, Path path) {
    if (Sink::kMaximal) std::fill_n(excluded + count, kZeroRows, 0);
    Descend(FirstBits(columns), 0, excluded, count, excluded + count, path);
  }

  // Tries each of `branches` in turn. `pivot`, if one of them, is optional when all cliques count.
  void Branch(Word candidates, Word branches, Word pivot, Word* excluded, std::size_t count,
              Path path) {
    const unsigned branch_count = Ones(branches);
    worker_.Spend(branch_count);
    Word* const next_list = Sink::kMaximal ? excluded + count + branch_count + kZeroRows : nullptr;
    if (Sink::kMaximal) std::fill_n(excluded + count, kZeroRows, 0);
    for (; branches != 0; branches &= branches - 1) {
      const Word chosen = branches & -branches;
      const Word row = rows[Lowest(branches)];
      const bool optional = !Sink::kMaximal && chosen == pivot;
      Descend(candidates & row, chosen, excluded, count, next_list,
              Sink::Choose(worker_, path, tags, chosen, optional));
      candidates ^= chosen;
      if (Sink::kMaximal) {
        excluded[count + kZeroRows] = 0;
        excluded[count++] = row;
      }
    }
  }

 private:
  using TableExtractor = ExtractorOf<Ops, kTableNodes>;

  // Subsets are handled in vectors of the processor's own width: wider ones would live in memory.
  using Vector = typename Ops::Vector;
  static constexpr std::size_t kParts = sizeof(Subsets) / sizeof(Vector);

  static Vector PartOf(const Subsets& subsets, std::size_t part) {
    Vector vector;
    std::memcpy(&vector, subsets.words + part * kSubsetWords / kParts, sizeof vector);
    return vector;
  }

  static bool FitsTable(Word candidates) {
    return Ones(candidates) <= (Sink::kTables ? kTableNodes : 0);
  }

  // Of the parent's excluded nodes, those that hold all of `needed` go on, to `list`.
  [[gnu::always_inline]] void Descend(Word candidates, Word needed, const Word* excluded,
                                      std::size_t count, Word* list, Path path) {
    if (!FitsTable(candidates)) return Expand(candidates, needed, excluded, count, list, path);
    if (!Sink::kMaximal || (count <= kFewExcluded && candidates != 0)) {
      return Finish(candidates, needed, excluded, count, path);
    }
    Finish(candidates, needed, list, Ops::Keep(excluded, count, needed, candidates, list).count,
           path);
  }

  [[gnu::noinline]] void Expand(Word candidates, Word needed, const Word* excluded,
                                std::size_t count, Word* list, Path path) {
    if (EndsAtMaxSize<Sink, Word>(worker_, path, rows, tags, {&candidates, 1})) return;
    if (kBits<Word> > kLargestKept && worker_.donating && Ones(candidates) > kLargestKept) {
      if (Sink::kMaximal) count = Ops::Keep(excluded, count, needed, candidates, list).count;
      return Donate(candidates, list, count, path);
    }
    // A candidate tied to all the others is in every maximal clique, and optional in any clique.
    const auto [universal, best] = Ops::Scan(rows, candidates);
    path = Sink::Choose(worker_, path, tags, universal, !Sink::kMaximal);
    candidates ^= universal;
    const unsigned size = Ones(candidates);
    Kept kept{0, 0};
    if (Sink::kMaximal) {
      kept = Ops::Keep(excluded, count, needed | universal, candidates, list);
      if (kept.count > 0 && kept.most_ties == size) return;
    }
    if (FitsTable(candidates)) return Finish(candidates, needed, list, kept.count, path);

    const unsigned pivot = best % 64;
    const unsigned pivot_ties = best / 64 - Ones(universal);
    const Word pivot_row = kept.most_ties > pivot_ties
                               ? Ops::FirstWith(list, candidates, kept.most_ties)
                               : rows[pivot];
    const Word branches = candidates & ~pivot_row;
    if constexpr (Sink::kHot && kBits<Word> > 32 && Ops::kNarrowFrom <= 32) {
      if (size >= Ops::kNarrowFrom && size <= 32) {
        return BranchNarrower(candidates, branches, Word{1} << pivot, list, kept.count, path);
      }
    }
    Branch(candidates, branches, Word{1} << pivot, list, kept.count, path);
  }

  // REQUIRES: FitsTable(candidates), and kZeroRows follow the excluded rows. Those that lack any of
  // `needed` are ignored, and without candidates there must be none such.
  [[gnu::noinline]] void Finish(Word candidates, Word needed, const Word* excluded,
                                std::size_t count, Path path) {
    if (candidates == 0) {
      if (!Sink::kMaximal || count == 0) Sink::Leaf(worker_, path);
    } else if constexpr (Sink::kTables) {
      if constexpr (requires { typename Ops::Pext; }) {
        if (worker_.fast_pext || std::is_same_v<typename Ops::Pext, TableExtractor>) {
          return SolveByTable<typename Ops::Pext>(candidates, needed, excluded, count, path);
        }
      }
      SolveByTable<TableExtractor>(candidates, needed, excluded, count, path);
    }
  }

  // A subset that holds a candidate must lie within it and its neighbours. To be maximal, a subset
  // must not lie within the neighbours of any node.
  template <typename Extractor>
  [[gnu::always_inline]] void SolveByTable(Word candidates, Word needed, const Word* excluded,
                                           std::size_t count, Path path) {
    const Extractor extract(candidates);
    Vector cliques[kParts];
    const Subsets& all = kSubsetTable.within[(1U << Ones(candidates)) - 1];
#pragma GCC unroll 4
    for (std::size_t part = 0; part < kParts; ++part) cliques[part] = PartOf(all, part);
    Word rest = candidates;
#pragma GCC unroll 16
    for (unsigned i = 0; i < kTableNodes; ++i, rest &= rest - 1) {
      const Subsets& closed = kSubsetTable.within[extract(rows[Lowest(rest)]) | 1U << i];
#pragma GCC unroll 4
      for (std::size_t part = 0; part < kParts; ++part) {
        const Vector near = PartOf(closed, part);
        const Vector holding = PartOf(kSubsetTable.holding[i], part);
        cliques[part] &= Sink::kMaximal ? ~(near ^ holding) : near | ~holding;
      }
    }
    for (std::size_t block = 0; Sink::kMaximal && block < count; block += kZeroRows) {
#pragma GCC unroll 16
      for (std::size_t i = 0; i < kZeroRows; ++i) {
        const Word row = excluded[block + i];
        const unsigned counts = -static_cast<unsigned>((row & needed) == needed);
        const Subsets& extended = kSubsetTable.within[extract(row) & counts];
#pragma GCC unroll 4
        for (std::size_t part = 0; part < kParts; ++part) cliques[part] &= ~PartOf(extended, part);
      }
    }
    Subsets found;
#pragma GCC unroll 4
    for (std::size_t part = 0; part < kParts; ++part) {
      const Vector vector = cliques[part];
      std::memcpy(found.words + part * kSubsetWords / kParts, &vector, sizeof vector);
    }
    Sink::TableLeaves(worker_, path, found, tags, candidates);
  }

  // Renumbers the candidates from 0, keeping their order.
  template <typename Narrower>
  [[gnu::always_inline]] void Compact(Word candidates,
                                      const ExtractorOf<Ops, kBits<Narrower>>& extract,
                                      const Word* excluded, std::size_t count, Narrower* new_rows,
                                      Tag* new_tags, Narrower* new_excluded) const {
    for (Word rest = candidates; rest != 0; rest &= rest - 1) {
      *new_rows++ = extract(rows[Lowest(rest)]);
      if (Sink::kTagged) *new_tags++ = tags[Lowest(rest)];
    }
    for (std::size_t i = 0; i < count; ++i) new_excluded[i] = extract(excluded[i]);
  }

  [[gnu::noinline]] void BranchNarrower(Word candidates, Word branches, Word pivot, Word* excluded,
                                        std::size_t count, Path path) {
    using Narrower = NarrowSearch<Ops, Sink, std::uint32_t>;
    const unsigned size = Ones(candidates);
    Arena::Frame frame(worker_.arena);
    auto* list = frame.Take<std::uint32_t>(Narrower::ListRoom(size, count));
    Narrower narrower(worker_);
    const ExtractorOf<Ops, 32> extract(candidates);
    Compact(candidates, extract, excluded, count, narrower.rows, narrower.tags, list);
    narrower.Branch(FirstBits(size), extract(branches), extract(pivot), list, count, path);
  }

  [[gnu::noinline]] void Donate(Word candidates, const Word* excluded, std::size_t count,
                                Path path) {
    const unsigned size = Ones(candidates);
    Arena::Frame frame(worker_.arena);
    auto* new_rows = frame.Take<std::uint64_t>(size + count);
    auto* new_tags = frame.TakeZeroed<Tag>(size);
    Compact(candidates, ExtractorOf<Ops, 64>(candidates), excluded, count, new_rows, new_tags,
            new_rows + size);
    worker_.Donate({size, count, new_rows, new_tags}, path);
  }

  Worker& worker_;
};

}  // namespace
}  // namespace cliqued::inline cliques
