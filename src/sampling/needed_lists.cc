#include "sampling/needed_lists.h"

namespace cliqued {

// An account that was not visited takes no bytes.
void VisitMark::Encode(ByteWriter& out) const {
  if (visited) out.Varint(1 | (shared ? 2 : 0) | (tied ? 4 : 0)).Varint(chain).Varint(time);
}

void VisitMark::Decode(ByteReader& in) {
  if (in.done()) return;
  const std::uint64_t flags = in.Varint();
  visited = (flags & 1) != 0;
  shared = (flags & 2) != 0;
  tied = (flags & 4) != 0;
  chain = static_cast<std::uint16_t>(in.Varint());
  time = static_cast<std::uint32_t>(in.Varint());
}

bool NeededLists::Add(AccountKey key, Turn& turn) {
  if (Has(key)) return false;
  marks_.Set(key, {});
  turn.new_lists.push_back(key);
  return true;
}

void NeededLists::AddListed(const NeighborList& list, std::size_t index, Turn& turn) {
  if (Add(list.keys()[index], turn)) lists_.RequestListed(list, index);
}

void NeededLists::AddEgonet(const NeighborList& ego, Turn& turn) {
  for (std::size_t i = 0; i < ego.size(); ++i) AddListed(ego, i, turn);
}

}  // namespace cliqued
