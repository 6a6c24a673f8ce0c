#pragma once

#include <cstddef>
#include <cstdint>

#include "graph/list_source.h"
#include "sampling/account_table.h"
#include "sampling/turn.h"

namespace cliqued {

// What a sampler remembers of an account whose list it has needed. Only long chains mark visits.
struct VisitMark {
  std::uint32_t time = 0;   // Of the first visit, modulo 2^32.
  std::uint16_t chain = 0;  // That made it.
  bool visited = false;
  bool shared : 1 = false;  // Another chain came later.
  bool tied : 1 = false;    // The first proposal from here was mutual.

  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);
};

// The lists that the turns so far have needed. Unlike the lists that happen to have arrived, these
// depend on the sample alone, so a sampler may base its choices on them.
class NeededLists {
 public:
  NeededLists(ListSource& lists, const SavedState* saved)
      : lists_(lists), marks_({kSamplerPrefix, 'a'}, saved) {}

  bool Has(AccountKey key) { return marks_.Find(key).has_value(); }

  // Adds the list to the turn's new ones, and returns true, unless it was needed before.
  bool Add(AccountKey key, Turn& turn);

  // Adds and requests the list of the account at `index` of `list`.
  void AddListed(const NeighborList& list, std::size_t index, Turn& turn);

  // The same for all that `ego` lists.
  void AddEgonet(const NeighborList& ego, Turn& turn);

  AccountTable<VisitMark>& marks() { return marks_; }

  void EndTurn(Turn& turn) { marks_.EndTurn(turn.index, turn.changes); }

 private:
  ListSource& lists_;
  AccountTable<VisitMark> marks_;
};

}  // namespace cliqued
