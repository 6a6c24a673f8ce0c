#include "results/composition/group_terms.h"

namespace cliqued {

GroupTerms::GroupTerms(const Summary& cells, const SizeRange& range)
    : summary(cells), sizes(range) {
  ForEachTerm(summary, Term::kKnownMembers, sizes, [&](const Term& term, const CellSummary& cell) {
    all.Add(cell);
    (term.known == term.size ? complete : with_unknown).Add(cell);
    if (term.known == term.size) complete_by_size[term.size].Add(cell);
    if (term.known >= 2) paired.Add(cell);
    if (term.known == 0) return;
    labelled.Add(cell);
    by_known_members[term.known].Add(cell);
  });
  ForEachTerm(summary, Term::kHomogeneous, sizes,
              [&](const Term&, const CellSummary& cell) { homogeneous.Add(cell); });
  ForEachTerm(summary, Term::kMatching, sizes,
              [&](const Term&, const CellSummary& cell) { matching.Add(cell); });
}

}  // namespace cliqued
