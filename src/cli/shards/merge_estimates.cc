#include "cli/shards/merge_estimates.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"
#include "report/words.h"
#include "results/pool_results.h"

namespace cliqued {
namespace {

constexpr std::size_t kMaxEstimateBytes = std::size_t{4} << 30;

Estimate ReadEstimate(const std::string& path) {
  const std::string json = ReadText(path, {}, kMaxEstimateBytes);
  try {
    return ParseEstimate(json);
  } catch (const InputError& error) {
    throw InputError(path + " is not a result of run or report --format json: " + error.what());
  }
}

// All that a result tells of what it estimates, and how.
std::map<std::string, std::string> SubjectOf(const Estimate& estimate) {
  return {{"the source", estimate.source},
          {"the attribute", estimate.attribute},
          {"the composition",
           estimate.by_composition.empty() && estimate.compositions_omitted.empty() ? "absent"
                                                                                    : "counted"},
          {"estimate.recode", RecodingInWords(estimate.recode)},
          {"estimate.confidence", fmt::to_string(estimate.confidence)},
          {"sampling.design", estimate.design},
          {"sampling.unit", estimate.unit},
          {"sampling.population", estimate.population_known
                                      ? fmt::to_string(estimate.population.estimate.value_or(0))
                                      : "estimate"},
          {"cliques.kind", estimate.cliques},
          {"cliques.max_order", std::to_string(estimate.max_order)}};
}

}  // namespace

bool IsEstimate(std::string_view json) { return json.find("\"known_cliques\"") != json.npos; }

Estimate MergeEstimateFiles(std::span<const std::string> paths) {
  std::vector<Estimate> parts;
  std::map<std::uint64_t, std::string> path_of_seed;
  for (const std::string& path : paths) {
    const Estimate& part = parts.emplace_back(ReadEstimate(path));
    if (part.seeds.empty()) {
      throw InputError(
          path + " is of imported egonets, which cannot be merged; import them into one store");
    }
    const auto wanted = SubjectOf(parts.front());
    for (const auto& [name, value] : SubjectOf(part)) {
      if (value == wanted.at(name)) continue;
      throw InputError(
          fmt::format(R"(cannot merge {} and {}: {} is "{}" in one and "{}" in the other)",
                      paths.front(), path, name, wanted.at(name), value));
    }
    for (const std::uint64_t seed : part.seeds) {
      const auto [other, is_new] = path_of_seed.emplace(seed, path);
      if (is_new) continue;
      throw InputError(fmt::format(
          "cannot merge {} and {}: both have sampling.seed {}, so they repeat the same draws",
          other->second, path, seed));
    }
  }
  std::ranges::sort(parts, {}, &Estimate::seeds);  // So that the files' order does not matter.
  return PoolResults(parts);
}

}  // namespace cliqued
