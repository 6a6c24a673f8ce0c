#include "tally/root_count.h"

#include <fmt/format.h>

#include <algorithm>

namespace cliqued {

void ThrowNamed(const WorkLimitError& error, std::span<const ListPtr> root) {
  const std::string around = root.size() == 1 ? fmt::format("account \"{}\"", root[0]->id())
                                              : fmt::format("the tie of accounts \"{}\" and \"{}\"",
                                                            root[0]->id(), root[1]->id());
  throw WorkLimitError(fmt::format("cannot count the cliques around {}: {}", around, error.what()));
}

void AddCounts(const CliqueCounts& part, double factor, CliqueCounts& sum) {
  sum.sampled = sum.sampled || part.sampled;
  sum.by_size.resize(std::max(sum.by_size.size(), part.by_size.size()));
  for (std::size_t size = 0; size < part.by_size.size(); ++size) {
    sum.by_size[size] += factor * part.by_size[size];
  }
  auto& cells = sum.by_composition;
  for (const auto& [composition, cliques] : part.by_composition) {
    auto cell = std::partition_point(
        cells.begin(), cells.end(),
        [&wanted = composition](const auto& other) { return other.first < wanted; });
    if (cell == cells.end() || cell->first != composition)
      cell = cells.emplace(cell, composition, 0);
    cell->second += factor * cliques;
  }
  std::erase_if(cells, [](const auto& cell) { return cell.second == 0; });
}

}  // namespace cliqued
