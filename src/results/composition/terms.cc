#include "results/composition/terms.h"

#include "base/hash.h"

namespace cliqued {

CategoryTag TagOf(std::string_view category) { return TagIn(HashText(category)); }

// From the top: 2 bits that mark a term, 3 of kind, 15 of size, 4 of bins, 4 of bin, and 36 for
// the category or the known members.
Cell Term::cell() const {
  return kFirstTermCell | Cell{kind} << 59 | Cell{size} << 44 | Cell{bins} << 40 | Cell{bin} << 36 |
         category | known;
}

Term Term::Of(Cell cell) {
  const auto bits = [cell](int shift, int width) {
    return static_cast<std::uint32_t>(cell >> shift) & ((1U << width) - 1);
  };
  Term term{.kind = static_cast<Kind>(bits(59, 3)),
            .size = bits(44, 15),
            .bin = bits(36, 4),
            .bins = bits(40, 4)};
  if (term.kind == kKnownMembers) {
    term.known = bits(0, 15);
  } else {
    term.category = TagIn(cell);
  }
  return term;
}

void AddTerms(std::uint32_t size, std::span<const KnownMembers> categories, bool by_category,
              std::vector<CellAmount>& terms) {
  const auto add = [&](Term term, double amount) {
    term.size = size;
    terms.push_back({term.cell(), amount});
  };
  std::uint32_t known = 0;
  double matching = 0;
  for (const KnownMembers& some : categories) {
    known += some.members;
    matching += some.members * (some.members - 1.0);
  }
  add({.kind = Term::kKnownMembers, .known = known}, 1);
  if (known == size && categories.size() == 1) add({.kind = Term::kHomogeneous}, 1);
  if (matching > 0) add({.kind = Term::kMatching}, matching / (known * (known - 1.0)));
  if (!by_category) return;
  for (const KnownMembers& some : categories) {
    const CategoryTag tag = some.category;
    add({.kind = Term::kMembers, .category = tag}, static_cast<double>(some.members) / known);
    if (some.members == known) {
      add({.kind = Term::kPure, .category = tag}, 1);
      continue;
    }
    ForEachMixedBin(some.members, known, [&](std::uint32_t bin, std::uint32_t bins, double weight) {
      add({.kind = Term::kMixed, .category = tag, .bin = bin, .bins = bins}, weight);
    });
  }
}

}  // namespace cliqued
