#include "cliques/kernel/subset_table.h"

namespace cliqued::inline cliques {
namespace {

constexpr SubsetTable MakeSubsetTable() {
  SubsetTable table{};
  const auto insert = [](Subsets& subsets, unsigned bit) {
    subsets.words[bit / 64] |= std::uint64_t{1} << bit % 64;
  };
  for (int size = 0, bit = 0; size <= static_cast<int>(kTableNodes); ++size) {
    for (unsigned subset = 0; subset < kSubsets; ++subset) {
      if (std::popcount(subset) != size) continue;
      table.subset_at[bit] = subset;
      for (unsigned above = subset; above < kSubsets; above = (above + 1) | subset) {
        insert(table.within[above], bit);
      }
      for (unsigned node = 0; node < kTableNodes; ++node) {
        if ((subset >> node & 1) != 0) insert(table.holding[node], bit);
      }
      ++bit;
    }
  }
  return table;
}

}  // namespace

constinit const SubsetTable kSubsetTable = MakeSubsetTable();

}  // namespace cliqued::inline cliques
