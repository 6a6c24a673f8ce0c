#include "cli/shards/merge_shards.h"
#include "cli/shards/simulation_parts.h"
#include "cliqued/report/render.h"
#include "fuzz.h"

namespace cliqued {
namespace {

void Show(const auto& merged) {
  for (const Format format : {Format::kTable, Format::kJson, Format::kCsv}) Render(merged, format);
}

}  // namespace

CLIQUED_FUZZ() {
  const std::string_view text = input.Part();
  const MemoryFile first(text);
  std::vector paths = {first.path()};
  std::optional<MemoryFile> second;
  if (!input.done()) paths.push_back(second.emplace(input.Part()).path());
  Attempt([&] {
    IsSimulationPart(text) ? Show(MergeSimulationFiles(paths)) : Show(MergeShardFiles(paths, {}));
  });
}

}  // namespace cliqued
