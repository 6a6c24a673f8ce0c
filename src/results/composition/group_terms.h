#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "results/composition/terms.h"
#include "results/share.h"

namespace cliqued {

// Calls visit(term, cell) for each term of `kind` in `summary` whose size is in `sizes`.
template <typename Visit>
void ForEachTerm(const Summary& summary, Term::Kind kind, const SizeRange& sizes,
                 const Visit& visit) {
  constexpr std::uint32_t kLargestSize = (1U << 15) - 1;
  if (sizes.first > kLargestSize) return;
  for (auto entry = summary.lower_bound(Term{.kind = kind, .size = sizes.first}.cell());
       entry != summary.end() && IsTermCell(entry->first); ++entry) {
    const Term term = Term::Of(entry->first);
    if (term.kind != kind || term.size > sizes.last) return;
    visit(term, entry->second);
  }
}

// The terms that name no category, summed over a range of sizes.
struct GroupTerms {
  GroupTerms(const Summary& cells, const SizeRange& range);

  const Summary& summary;
  SizeRange sizes;

  // Cliques, by what is known of their members.
  CellSum all;
  CellSum with_unknown;
  CellSum complete;  // All members are known.
  CellSum paired;    // At least two are.
  CellSum labelled;  // At least one is.
  std::map<std::uint32_t, CellSum> complete_by_size;
  std::map<std::uint32_t, CellSum> by_known_members;

  CellSum homogeneous;
  CellSum matching;
};

}  // namespace cliqued
