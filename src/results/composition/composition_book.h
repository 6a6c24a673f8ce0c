#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "results/composition/terms.h"
#include "results/summary.h"
#include "stats/ledger.h"

namespace cliqued {

class Strata;

// Past so many categories, no sums over cliques are kept for single ones.
inline constexpr std::size_t kMostCategoriesInCliques = 1000;

// A count of a whole network holds at most so many compositions: those of its smaller sizes.
inline constexpr std::size_t kMostCompositionsInCount = 50000;

// Turns counts into cells: sizes, compositions and the terms of the statistics. It keeps the number
// of cells bounded. Nothing that it gives depends on the order in which categories were numbered,
// which follows the timing of replies.
class CompositionBook {
 public:
  // With `strata` the categories are joint ones, and it gives only their terms.
  explicit CompositionBook(const Categories& categories, const Strata* strata = nullptr);

  // As CellBook::Split, with the terms.
  std::vector<CellCount> Split(const CliqueCounts& counts, std::uint32_t root_size,
                               std::uint32_t least_size);

  // The cells that one clique adds to, besides its size. Valid until the next call. To get the same
  // sums in every run, ask for a count's compositions in the order of HashOf.
  const std::vector<CellAmount>& CellsOf(const Composition& composition);
  std::uint64_t HashOf(const Composition& composition);

  // Keeps no more compositions of `size`, and leaves those that it has out of summaries.
  void Omit(std::uint32_t size) { omitted_.Edit(size)[0] = 1; }

  // The cell of a category's accounts.
  Cell CellOf(CategoryId category);

  // Of a category's cell. Throws DamagedRecord unless this book issued or restored it.
  const std::string& NameOf(Cell category) const;

  const NamedComposition& CompositionOf(Cell cell) const { return kept_.book.CompositionOf(cell); }

  // Names the compositions and categories in `summary`, and puts a Term::kOmitted in place of the
  // cells that were not kept to the end.
  void Annotate(Summary& summary) const;

  std::vector<Persistent*> parts() { return {&kept_, &names_, &omitted_}; }

 private:
  struct KeptCompositions : Persistent {
    explicit KeptCompositions(const Categories& categories) : book(categories) {}
    void SaveChanges(const Emit& emit) override { book.SaveChanges(emit); }
    void Restore(std::string_view key, std::string_view value) override;

    CellBook book;
    std::unordered_set<Cell> cells;
    std::map<std::uint32_t, std::size_t> by_size;
  };

  struct CategoryNames : Persistent {
    void SaveChanges(const Emit& emit) override;
    void Restore(std::string_view key, std::string_view value) override;
    bool IsFull() const { return by_tag.size() > kMostCategoriesInCliques; }

    std::map<CategoryTag, std::string> by_tag;
    std::vector<CategoryTag> unsaved;
  };

  struct Category {
    CategoryTag tag = 0;
    bool named = false;  // It is in names_.
  };

  bool Omits(std::uint32_t size) const { return omitted_.Read(size)[0] > 0; }
  Cell Keep(const Composition& composition);
  Category& Find(CategoryId category);
  CategoryTag Register(CategoryId category);

  const Categories& categories_;
  const Strata* strata_;
  std::vector<Category> by_id_;
  KeptCompositions kept_;
  CategoryNames names_;
  Ledger omitted_{1};  // By size.
  std::vector<KnownMembers> known_;
  std::vector<CellAmount> cells_;
};

}  // namespace cliqued
