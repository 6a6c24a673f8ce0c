#pragma once

#include "cliques/kernel/narrow_search.h"

namespace cliqued::inline cliques {
namespace {

template <typename Ops, typename Sink>
[[gnu::noinline]] void SolveMatrix(Worker& worker, const Subproblem& matrix, Path path);

// The same search as NarrowSearch, where a row is any number of words: `kWords`, unless that is 0.
// It renumbers a subproblem as it shrinks, and hands it on once it fits one word.
template <typename Ops, typename Sink, std::size_t kWords = 0>
class WideSearch {
 public:
  WideSearch(Worker& worker, const Subproblem& matrix)
      : worker_(worker), matrix_(matrix), words_(WordsFor(matrix.columns)) {}

  void Solve(Path path) {
    Arena::Frame frame(worker_.arena);
    Word* candidates = frame.Take<Word>(words());
    const ExcludedRows excluded = {frame.Take<Row>(matrix_.excluded + matrix_.columns), 0};
    std::size_t count = 0;
    for (std::size_t i = 0; Sink::kMaximal && i < matrix_.excluded; ++i) {
      excluded.rows[count++] = RowOf(matrix_.columns + i);
    }
    for (std::size_t word = 0; word < words(); ++word) {
      const Word all = FirstBits(std::min<std::size_t>(64, matrix_.columns - 64 * word));
      candidates[word] = matrix_.members != nullptr ? matrix_.members[word] : all;
      count = AppendRows(word, all & ~candidates[word], excluded.rows, count);
    }
    if (matrix_.wanted == nullptr) return Descend(candidates, {excluded.rows, count}, path);
    Branch(candidates, matrix_.wanted, kNoPivot, {excluded.rows, count}, path);
  }

 private:
  using Word = std::uint64_t;
  using Row = const Word*;

  struct ExcludedRows {
    Row* rows;
    std::size_t count;
  };

  struct Pivot {
    std::size_t ties = 0;
    Row row = nullptr;
  };

  static constexpr Row kNoPivot = nullptr;

  std::size_t words() const { return kWords != 0 ? kWords : words_; }
  Row RowOf(std::size_t index) const { return matrix_.rows + index * words(); }

  std::size_t Common(Row left, Row right) const {
    std::size_t count = 0;
    for (std::size_t word = 0; word < words(); ++word) count += Ones(left[word] & right[word]);
    return count;
  }

  std::size_t AppendRows(std::size_t word, Word columns, Row* rows, std::size_t count) const {
    for (; Sink::kMaximal && columns != 0; columns &= columns - 1) {
      rows[count++] = RowOf(64 * word + Lowest(columns));
    }
    return count;
  }

  void Descend(Word* candidates, ExcludedRows excluded, Path path) {
    const std::size_t size = Common(candidates, candidates);
    if constexpr (Sink::kHot) {
      if (size <= 32) return SolveNarrow<std::uint32_t>(candidates, size, excluded, path);
    }
    if (size <= 64) return SolveNarrow<std::uint64_t>(candidates, size, excluded, path);
    if (!worker_.donating && 2 * WordsFor(size) > words()) {
      return Expand(candidates, size, excluded, path);
    }
    Arena::Frame frame(worker_.arena);
    const std::size_t new_words = WordsFor(size);
    const std::size_t count = size + excluded.count;
    Word* rows = frame.TakeZeroed<Word>(count * new_words);
    Tag* tags = frame.TakeZeroed<Tag>(size);
    Row* old_rows = frame.Take<Row>(count);
    ListRows(candidates, tags, old_rows);
    std::copy_n(excluded.rows, excluded.count, old_rows + size);
    ExtractWords({old_rows, count}, candidates, rows, new_words);
    const Subproblem compact = {size, excluded.count, rows, tags};
    if (worker_.donating) return worker_.Donate(compact, path);
    SolveMatrix<Ops, Sink>(worker_, compact, path);
  }

  void Expand(Word* candidates, std::size_t size, ExcludedRows excluded, Path path) {
    // A step on a very large matrix takes as long as thousands of others.
    if (words() > 8) worker_.Poll();
    const std::span<const Word> all(candidates, words());
    if (EndsAtMaxSize<Sink, Word>(worker_, path, matrix_.rows, matrix_.tags, all)) return;
    Pivot outside;
    for (std::size_t i = 0; i < excluded.count; ++i) {
      const std::size_t ties = Common(excluded.rows[i], candidates);
      if (ties > outside.ties) outside = {ties, excluded.rows[i]};
    }
    if (outside.ties == size) return;

    Arena::Frame frame(worker_.arena);
    Word* chosen = frame.Take<Word>(words());
    const Pivot inside = Scan(candidates, size, chosen);
    if (inside.ties + 1 == size) return Absorb(candidates, chosen, excluded, path);
    const Row pivot = outside.ties > inside.ties ? outside.row : inside.row;
    for (std::size_t word = 0; word < words(); ++word) {
      chosen[word] = candidates[word] & ~pivot[word];
    }
    Branch(candidates, chosen, pivot, excluded, path);
  }

  // Finds the candidate with the most ties, and marks those tied to all the others.
  Pivot Scan(Row candidates, std::size_t size, Word* universal) const {
    std::uint64_t best = 0;
    for (std::size_t word = 0; word < words(); ++word) {
      Word found = 0;
      for (Word rest = candidates[word]; rest != 0; rest &= rest - 1) {
        const std::size_t column = 64 * word + Lowest(rest);
        const std::uint64_t ties = Common(RowOf(column), candidates);
        found |= static_cast<Word>(ties + 1 == size) << column % 64;
        best = std::max(best, ties << 32 | column);
      }
      universal[word] = found;
    }
    return {best >> 32, RowOf(best & FirstBits(32))};
  }

  void Absorb(Word* candidates, Row universal, ExcludedRows excluded, Path path) {
    for (std::size_t word = 0; word < words(); ++word) {
      path =
          Sink::Choose(worker_, path, matrix_.tags + 64 * word, universal[word], !Sink::kMaximal);
      candidates[word] ^= universal[word];
    }
    const std::size_t needed = Common(universal, universal);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < excluded.count; ++i) {
      const Row row = excluded.rows[kept] = excluded.rows[i];
      kept += Common(row, universal) == needed;
    }
    Descend(candidates, {excluded.rows, kept}, path);
  }

  void Branch(Word* candidates, Row branches, Row pivot, ExcludedRows excluded, Path path) {
    const std::size_t branch_count = Common(branches, branches);
    worker_.Spend(branch_count);
    Arena::Frame frame(worker_.arena);
    Word* next_candidates = frame.Take<Word>(words());
    Word* done = frame.TakeZeroed<Word>(words());
    Row* next_rows = frame.Take<Row>(Sink::kMaximal ? excluded.count + branch_count : 0);
    for (std::size_t word = 0; word < words(); ++word) {
      for (Word rest = branches[word]; rest != 0; rest &= rest - 1) {
        const Word chosen = rest & -rest;
        const Row row = RowOf(64 * word + Lowest(rest));
        std::size_t count = 0;
        for (std::size_t i = 0; i < excluded.count; ++i) {
          next_rows[count] = excluded.rows[i];
          count += (excluded.rows[i][word] & chosen) != 0;
        }
        for (std::size_t i = 0; i < words(); ++i) {
          next_candidates[i] = candidates[i] & row[i];
          count = AppendRows(i, done[i] & row[i], next_rows, count);
        }
        const bool optional = !Sink::kMaximal && row == pivot;
        Descend(next_candidates, {next_rows, count},
                Sink::Choose(worker_, path, matrix_.tags + 64 * word, chosen, optional));
        candidates[word] ^= chosen;
        done[word] |= chosen;
      }
    }
  }

  template <typename Narrow>
  [[gnu::noinline]] void SolveNarrow(Row candidates, std::size_t size, ExcludedRows excluded,
                                     Path path) {
    using Narrower = NarrowSearch<Ops, Sink, Narrow>;
    Arena::Frame frame(worker_.arena);
    Narrow* list = frame.Take<Narrow>(Narrower::ListRoom(size, excluded.count));
    Narrower search(worker_);
    Row* rows = frame.Take<Row>(size);
    ListRows(candidates, search.tags, rows);
    std::fill_n(list, excluded.count, 0);
    for (std::size_t word = 0, shift = 0; shift < size; shift += Ones(candidates[word++])) {
      if (candidates[word] == 0) continue;
      const ExtractorOf<Ops, kBits<Narrow>> extract(candidates[word]);
      for (std::size_t i = 0; i < size; ++i) search.rows[i] |= extract(rows[i][word]) << shift;
      for (std::size_t i = 0; i < excluded.count; ++i) {
        list[i] |= extract(excluded.rows[i][word]) << shift;
      }
    }
    search.Solve(size, list, excluded.count, path);
  }

  // Lists the candidates' tags and rows.
  void ListRows(Row candidates, Tag* tags, Row* rows) const {
    for (std::size_t word = 0; word < words(); ++word) {
      for (Word rest = candidates[word]; rest != 0; rest &= rest - 1) {
        const std::size_t column = 64 * word + Lowest(rest);
        if (Sink::kTagged) *tags++ = matrix_.tags[column];
        *rows++ = RowOf(column);
      }
    }
  }

  // Gathers each row's bits under `mask` into a row of `out`, which is zero.
  void ExtractWords(std::span<const Row> rows, Row mask, Word* out, std::size_t out_words) const {
    for (std::size_t word = 0, bit = 0; word < words(); bit += Ones(mask[word++])) {
      if (mask[word] == 0) continue;
      const ExtractorOf<Ops, 64> extract(mask[word]);
      const bool spills = bit % 64 + Ones(mask[word]) > 64;
      for (std::size_t i = 0; i < rows.size(); ++i) {
        const Word bits = extract(rows[i][word]);
        Word* const to = out + i * out_words + bit / 64;
        to[0] |= bits << bit % 64;
        if (spills) to[1] |= bits >> (64 - bit % 64);
      }
    }
  }

  Worker& worker_;
  const Subproblem& matrix_;
  const std::size_t words_;
};

template <typename Ops, typename Sink>
void SolveMatrix(Worker& worker, const Subproblem& matrix, Path path) {
  if constexpr (Sink::kHot) {
    if (WordsFor(matrix.columns) == 2) return WideSearch<Ops, Sink, 2>(worker, matrix).Solve(path);
  }
  WideSearch<Ops, Sink>(worker, matrix).Solve(path);
}

}  // namespace
}  // namespace cliqued::inline cliques
