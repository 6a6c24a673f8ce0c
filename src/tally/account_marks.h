#pragma once

#include <cstdint>

#include "sampling/account_table.h"

namespace cliqued {

// What the tally remembers of an account whose list a turn has needed.
struct AccountMarks {
  static constexpr std::uint16_t kSeveralGroups = 0xffff;

  // The harvest's clock when the list became known, and when the account was found to be in the
  // component walked. 0 for not yet.
  std::uint32_t arrived = 0;
  std::uint32_t joined = 0;
  // 0 if it was never an ego. Otherwise 1 + the group of its draws, or kSeveralGroups.
  std::uint16_t drawn_in = 0;
  bool too_hard = false;  // It is in the component, but never joins: its cliques were too many.
  bool member = false;    // It is known to be in the population.

  void Encode(ByteWriter& out) const {
    out.Varint(arrived).Varint(joined).Varint(drawn_in).Varint((too_hard ? 1 : 0) |
                                                               (member ? 2 : 0));
  }

  void Decode(ByteReader& in) {
    arrived = static_cast<std::uint32_t>(in.Varint());
    joined = static_cast<std::uint32_t>(in.Varint());
    drawn_in = static_cast<std::uint16_t>(in.Varint());
    const std::uint64_t flags = in.Varint();
    too_hard = (flags & 1) != 0;
    member = (flags & 2) != 0;
  }
};

using MarksTable = AccountTable<AccountMarks>;

inline AccountMarks MarksOf(MarksTable& table, AccountKey key) {
  return table.Find(key).value_or(AccountMarks{});
}

}  // namespace cliqued
