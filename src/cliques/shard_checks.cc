#include "cliques/shard_checks.h"

#include <algorithm>
#include <map>
#include <string>

namespace cliqued::inline cliques {
namespace {

constexpr std::size_t kMostMissingNamed = 20;

bool IsPositiveDecimal(const std::string& text) {
  return !text.empty() && text[0] != '0' && text.find_first_not_of("0123456789") == text.npos;
}

void CheckAlone(const NamedShard& shard) {
  const ExactCounts& counts = shard.counts;
  if (!counts.part) {
    throw InputError(shard.name + " is a whole count, not a result of exact --shard");
  }
  const auto well_formed = [](const auto& cell) { return IsPositiveDecimal(cell.count); };
  const std::size_t per_node = counts.part->largest_by_node.size();
  if (counts.part->shard.index >= counts.part->shard.count ||
      (per_node != 0 && per_node != counts.nodes) ||
      !std::ranges::all_of(counts.by_size, well_formed) ||
      !std::ranges::all_of(counts.by_composition, well_formed)) {
    throw InputError(shard.name + " is damaged: count that shard again");
  }
}

// Null if they are parts of one count.
const char* Difference(const ExactCounts& left, const ExactCounts& right) {
  if (left.part->shard.count != right.part->shard.count) return "the number of shards";
  if (left.kind != right.kind) return "cliques.kind";
  if (left.max_order != right.max_order) return "cliques.max_order";
  if (left.over_cap != right.over_cap) return "the graph or source.max_neighbors";
  if (left.part->fingerprint != right.part->fingerprint || left.nodes != right.nodes) {
    return "the graph or its attributes";
  }
  if (left.part->largest_by_node.size() != right.part->largest_by_node.size()) {
    return "--no-per-node";
  }
  return nullptr;
}

}  // namespace

void CheckShards(std::span<const NamedShard> shards) {
  if (shards.empty()) throw InputError("there are no shards to merge");
  std::map<std::uint32_t, std::string> names;
  for (const NamedShard& shard : shards) {
    CheckAlone(shard);
    if (const char* difference = Difference(shards[0].counts, shard.counts)) {
      throw InputError(shard.name + " and " + shards[0].name +
                       " are not parts of one count: they differ in " + difference);
    }
    const auto [earlier, is_new] = names.emplace(shard.counts.part->shard.index, shard.name);
    if (!is_new) {
      throw InputError("shard " + std::to_string(earlier->first) + " is repeated, in " +
                       earlier->second + " and " + shard.name);
    }
  }
  const std::uint32_t count = shards[0].counts.part->shard.count;
  if (names.size() == count) return;
  std::string missing;
  for (std::uint32_t index = 0, named = 0; index < count && named <= kMostMissingNamed; ++index) {
    if (names.contains(index)) continue;
    missing += named == 0 ? "" : ", ";
    missing += named++ == kMostMissingNamed ? "..." : std::to_string(index);
  }
  throw InputError("missing " + std::to_string(count - names.size()) + " of " +
                   std::to_string(count) + " shards: " + missing);
}

}  // namespace cliqued::inline cliques
