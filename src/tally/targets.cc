#include "tally/targets.h"

#include <fmt/core.h>

#include <algorithm>

#include "cliqued/base/error.h"
#include "results/composition/terms.h"
#include "results/size_groups.h"

namespace cliqued {

void ValidateTargets(const CrawlPlan& plan) {
  const StopRules& stop = plan.stop;
  if (stop.sizes && !stop.relative_error && !stop.margin)
    throw InputError("stop.sizes needs a target: set stop.relative_error or stop.margin");
  const std::uint32_t max_order = plan.counting.max_order;
  if (stop.sizes && max_order != 0 &&
      (stop.sizes->last == SizeRange::kOpen ? stop.sizes->first : stop.sizes->last) > max_order) {
    throw InputError(fmt::format("stop.sizes is \"{}\", but cliques.max_order counts only up to {}",
                                 stop.sizes->text, max_order));
  }
  if (!stop.margin) return;
  if (!plan.counting.by_composition)
    throw InputError("stop.margin needs an attribute: set source.attribute or source.attributes");
  if (std::ranges::none_of(
          plan.size_groups.empty() ? DefaultSizeGroups() : plan.size_groups,
          [&](const SizeRange& group) { return MarginWatches(group, stop.sizes); })) {
    throw InputError(
        "stop.margin has no group to watch: estimate.size_groups needs one of sizes from 2 that "
        "lies inside stop.sizes");
  }
}

void SetTargets(const StopRules& stop, Precision& precision) {
  precision.target = stop.relative_error;
  precision.target_margin = stop.margin;
  precision.sizes = stop.sizes ? std::optional(stop.sizes->text) : std::nullopt;
}

StopTarget TargetOf(const CrawlPlan& plan, const std::string& attribute) {
  Precision precision;
  SetTargets(plan.stop, precision);
  return {.relative_error = precision.target,
          .margin = precision.target_margin,
          .sizes = precision.sizes,
          .confidence = plan.confidence,
          .cliques = std::string(NameOf(plan.counting.kind)),
          .max_order = plan.counting.max_order,
          .estimator = std::string(NameOf(plan.estimator)),
          .attribute = attribute};
}

Cell LastCellWatched(const StopRules& stop) {
  return stop.margin ? kLastHomogeneityCell : kLastSizeCell;
}

}  // namespace cliqued
