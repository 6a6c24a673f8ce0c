#include "cli/shards/merge_shards.h"

#include <vector>

#include "cliqued/cliques/exact.h"
#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"

namespace cliqued {
namespace {

constexpr std::size_t kMaxShardBytes = std::size_t{4} << 30;

NamedShard ReadShard(const std::string& path) {
  const std::string json = ReadText(path, {}, kMaxShardBytes);
  try {
    return {path, ParseExactCounts(json)};
  } catch (const InputError& error) {
    throw InputError(path + " is not a result of exact --shard I/K --format json: " + error.what());
  }
}

}  // namespace

ExactCounts MergeShardFiles(std::span<const std::string> paths, const ExactQuestions& questions) {
  std::vector<NamedShard> shards;
  shards.reserve(paths.size());
  for (const std::string& path : paths) shards.push_back(ReadShard(path));
  return MergeWithStatistics(shards, questions);
}

}  // namespace cliqued
