#include "cli/result_file.h"

#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"
#include "results/figures/layout.h"
#include "results/targets.h"

namespace cliqued {

std::string ReadResult(const std::string& path) {
  constexpr std::size_t kMaxBytes = std::size_t{4} << 30;
  return ReadText(path, {}, kMaxBytes);
}

bool IsEstimate(std::string_view json) { return json.find("\"known_cliques\"") != json.npos; }

Estimate ParseResult(const std::string& path, std::string_view json, const Settings& settings) {
  Result result;
  Estimate& estimate = result.estimate;
  try {
    estimate = ParseEstimate(json);
  } catch (const InputError& error) {
    throw InputError(path + " is not a result of run or report --format json: " + error.what());
  }
  if (!(estimate.confidence > 0 && estimate.confidence < 1))
    throw InputError(path + " has a confidence that is not between 0 and 1");
  for (const auto& [key, own] : {std::pair{"cliques.kind", estimate.cliques},
                                 {"cliques.max_order", std::to_string(estimate.max_order)},
                                 {"source.attribute", estimate.attribute}}) {
    if (settings.IsSet(key) && settings.Text(key) != own)
      settings.Reject(key, "differs from that of " + path + ", which cannot be counted again");
  }
  if (!settings.IsSet("estimate.confidence")) return estimate;
  result.figures = FiguresFromIntervals(estimate);
  estimate.confidence = settings.Number("estimate.confidence");
  Restate(result);
  return estimate;
}

}  // namespace cliqued
