#include "results/size_groups.h"

#include <fmt/format.h>

#include <algorithm>

#include "cliqued/base/error.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr std::size_t kMostSizeGroups = 256;
constexpr std::uint32_t kLastClosedGroupEnd = 192;

// Takes a number, and the spaces around it, from the front of `text`. 0 if there is none.
std::uint32_t TakeSize(std::string_view& text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::uint32_t size = TakeNumber<std::uint32_t>(text).value_or(0);
  while (text.starts_with(' ')) text.remove_prefix(1);
  return size;
}

}  // namespace

SizeRange ParseSizeRange(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  SizeRange range{.text = std::string(text)};
  range.last = range.first = TakeSize(text);
  for (const std::string_view dash : {"-", "\u2013"}) {
    if (!text.starts_with(dash)) continue;
    text.remove_prefix(dash.size());
    range.last = text.empty() ? SizeRange::kOpen : TakeSize(text);
    break;
  }
  if (!text.empty() || range.first == 0 || range.last < range.first) {
    throw InputError(fmt::format(
        R"(must be a size from 1 or a rising range, such as "3", "4-6" or "20-", not {:?})",
        range.text));
  }
  return range;
}

std::vector<SizeRange> ParseSizeGroups(std::span<const std::string> items) {
  std::vector<SizeRange> groups;
  for (const std::string_view item : items) {
    for (std::size_t start = 0; start <= item.size();) {
      const std::size_t end = std::min(item.find(',', start), item.size());
      SizeRange group = ParseSizeRange(item.substr(start, end - start));
      if (std::count(groups.begin(), groups.end(), group) == 0) groups.push_back(std::move(group));
      if (groups.size() > kMostSizeGroups)
        throw InputError(fmt::format("must have at most {} groups", kMostSizeGroups));
      start = end + 1;
    }
  }
  return groups;
}

std::vector<SizeRange> DefaultSizeGroups() {
  std::vector<SizeRange> groups = {{"2", 2, 2}, {"3", 3, 3}};
  for (std::uint32_t last = 6; last <= kLastClosedGroupEnd; last *= 2)
    groups.push_back({fmt::format("{}-{}", last / 2 + 1, last), last / 2 + 1, last});
  groups.push_back({fmt::format("{}-", kLastClosedGroupEnd + 1), kLastClosedGroupEnd + 1});
  return groups;
}

bool MarginWatches(const SizeRange& group, const std::optional<SizeRange>& stop_sizes) {
  return group.last >= 2 && (!stop_sizes || Contains(*stop_sizes, group));
}

std::vector<SizeRange> GroupsFor(const Summary& summary, std::span<const SizeRange> given) {
  if (!given.empty()) return {given.begin(), given.end()};
  std::vector<SizeRange> groups = DefaultSizeGroups();
  std::erase_if(groups, [&](const SizeRange& group) {
    const auto next = summary.lower_bound(SizeCell(group.first));
    return next == summary.end() || next->first > SizeCell(group.last);
  });
  return groups;
}

}  // namespace cliqued
