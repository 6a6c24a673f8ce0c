#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "results/summary.h"

namespace cliqued {

// Reads "3", "4-6" or "20-". Throws InputError with the rest of a sentence: "must be ...".
SizeRange ParseSizeRange(std::string_view text);

// The same for several. An item may itself be a list with commas.
std::vector<SizeRange> ParseSizeGroups(std::span<const std::string> items);

// 2, 3, 4-6, and then doubling: 7-12, 13-24, and so on.
std::vector<SizeRange> DefaultSizeGroups();

// `given` or, if that is empty, the default groups in which `summary` has cliques.
std::vector<SizeRange> GroupsFor(const Summary& summary, std::span<const SizeRange> given);

// Whether stop.margin watches `group`, given stop.sizes. A clique of one has no pairs.
bool MarginWatches(const SizeRange& group, const std::optional<SizeRange>& stop_sizes);

constexpr bool Contains(const SizeRange& outer, const SizeRange& inner) {
  return outer.first <= inner.first && inner.last <= outer.last;
}

// Calls visit(size, cell) for each size of `range` that is in `summary`.
template <typename Visit>
void ForEachSize(const Summary& summary, const SizeRange& range, const Visit& visit) {
  for (auto entry = summary.lower_bound(SizeCell(range.first));
       entry != summary.end() && entry->first <= SizeCell(range.last); ++entry) {
    visit(static_cast<std::uint32_t>(entry->first), entry->second);
  }
}

}  // namespace cliqued
