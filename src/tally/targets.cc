#include "tally/targets.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "cliqued/base/error.h"
#include "results/composition/group_terms.h"
#include "results/size_groups.h"
#include "stats/stop_allowance.h"

namespace cliqued {
namespace {

// A crawl looks for cliques that it has not met during so many times the least draws of a stop.
constexpr double kSearchFactor = 10;
constexpr const char* kRareCode = "target_rare";
constexpr const char* kNotMetCode = "target_not_met";
constexpr const char* kUnreachableCode = "target_unreachable";

std::vector<SizeRange> WatchedGroups(std::vector<SizeRange> groups, const StopRules& stop) {
  std::erase_if(groups, [&](const SizeRange& group) { return !MarginWatches(group, stop.sizes); });
  return groups;
}

Interval WatchedCount(const Interval& interval, const Moments& count, const CrawlPlan& plan) {
  return Widened(interval, {.target = *plan.stop.relative_error * interval.estimate.value_or(0),
                            .freedom = count.freedom,
                            .confidence = plan.confidence,
                            .least = count.floor,
                            .most = std::numeric_limits<double>::infinity()});
}

Interval WatchedShare(const Interval& interval, const CellSum& whole, const CrawlPlan& plan) {
  return Widened(interval, {.target = *plan.stop.margin,
                            .freedom = whole.spread().ToMoments().freedom,
                            .confidence = plan.confidence,
                            .most = 1});
}

// The widest of the intervals that one target watches.
class Watch {
 public:
  // `error` is the wider side of the interval of `name`, and `whole` the cliques that it is about.
  void Add(const std::string& name, std::optional<double> error, const CellSum& whole) {
    if ((!error || whole.few_draws()) && unsure_.empty()) unsure_ = name;
    if (error > widest_) {
      widest_ = error;
      name_ = name;
    }
  }

  std::optional<double> widest() const { return widest_; }

  // Adds what is missing, and returns the error over its target.
  std::optional<double> Check(double target, std::string_view unit, Precision& precision) const {
    if (!unsure_.empty()) {
      precision.missing.push_back(
          {kRareCode, fmt::format("Too few draws lie behind {}.", unsure_)});
    }
    if (!widest_) return std::nullopt;
    if (*widest_ > target) {
      precision.missing.push_back(
          {"interval_too_wide",
           fmt::format("The interval of {0} is within {1:.1f}{2}, and the target is {3:.3g}{2}.",
                       name_, 100 * *widest_, unit, 100 * target)});
    }
    return *widest_ / target;
  }

 private:
  std::optional<double> widest_;
  std::string name_;
  std::string unsure_;
};

Watch WatchSizes(const CrawlPlan& plan, const Summary& summary, std::vector<std::string>& not_met) {
  const SizeRange& sizes = *plan.stop.sizes;
  Watch watch;
  std::uint32_t next = sizes.first;
  const auto note_gap = [&](std::uint32_t last) {
    if (next == last) not_met.push_back(fmt::format("of size {}", next));
    if (next < last) not_met.push_back(fmt::format("of sizes {}-{}", next, last));
  };
  ForEachSize(summary, sizes, [&](std::uint32_t size, const CellSummary& cell) {
    note_gap(size - 1);
    next = size + 1;
    std::optional<double> error;
    if (const std::optional<Moments>& count = cell.count)
      error = RelativeError(WatchedCount(IntervalOf(*count, plan.confidence), *count, plan));
    watch.Add(fmt::format("the count of size {}", size), error, CellSum(cell));
  });
  if (sizes.last != SizeRange::kOpen) {
    note_gap(sizes.last);
  } else if (next == sizes.first) {
    not_met.push_back("of sizes " + sizes.text);
  }
  return watch;
}

Watch WatchGroups(const CrawlPlan& plan, const Summary& summary,
                  std::vector<std::string>& not_met) {
  Watch watch;
  const std::vector<SizeRange> groups =
      WatchedGroups(GroupsFor(summary, plan.size_groups), plan.stop);
  if (groups.empty()) not_met.emplace_back("of any group that stop.margin watches");
  for (const SizeRange& group : groups) {
    const GroupTerms terms(summary, group);
    const auto add = [&](std::string_view name, const CellSum& part, const CellSum& whole) {
      const Interval share =
          WatchedShare(ShareOf(part, whole, plan.confidence).interval, whole, plan);
      if (!share.estimate) return;
      const std::optional<double> error = WiderSide(share);
      watch.Add(fmt::format("{} in sizes {}", name, group.text), error, whole);
    };
    add("homogeneous", terms.homogeneous, terms.complete);
    add("matching_pairs", terms.matching, terms.paired);
    if (!(terms.complete.value() > 0))
      not_met.push_back(fmt::format("of sizes {} whose members are all known", group.text));
  }
  return watch;
}

void NoteNotMet(const std::vector<std::string>& not_met, const Evidence& evidence,
                Estimate& estimate) {
  if (not_met.empty()) return;
  const std::string what = fmt::format("clique {}", fmt::join(not_met, ", or "));
  const auto draws = static_cast<double>(estimate.draws);
  const double search = kSearchFactor * evidence.least_draws;
  Notice notice{kUnreachableCode,
                fmt::format("{} {}, so the stop's target cannot be met for those. Check stop.sizes "
                            "and estimate.size_groups.",
                            evidence.exact ? "The network has no" : "The crawl met no", what)};
  if (!evidence.exact && draws < search) {
    notice = {kNotMetCode,
              fmt::format("The crawl has met no {}. After {:.0f} draws it gives up on those.", what,
                          search)};
  }
  if (!evidence.exact) estimate.precision.missing.push_back(notice);
  if (draws >= evidence.least_draws) estimate.warnings.push_back(notice);
}

}  // namespace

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
  if (WatchedGroups(plan.size_groups.empty() ? DefaultSizeGroups() : plan.size_groups, stop)
          .empty()) {
    throw InputError(
        "stop.margin has no group to watch: estimate.size_groups needs one of sizes from 2 that "
        "lies inside stop.sizes");
  }
}

StopTarget TargetOf(const CrawlPlan& plan) {
  const StopRules& stop = plan.stop;
  return {stop.relative_error, stop.margin,
          stop.sizes ? std::optional(stop.sizes->text) : std::nullopt, plan.confidence};
}

Cell LastCellWatched(const StopRules& stop) {
  return stop.margin ? kLastHomogeneityCell : kLastSizeCell;
}

std::optional<double> CheckTargets(const CrawlPlan& plan, const Summary& summary,
                                   const Evidence& evidence, Estimate& estimate) {
  const StopRules& stop = plan.stop;
  Precision& precision = estimate.precision;
  precision.target = stop.relative_error;
  precision.target_margin = stop.margin;
  if (stop.sizes) precision.sizes = stop.sizes->text;
  std::optional<double> excess;
  std::vector<std::string> not_met;
  if (stop.sizes && stop.relative_error) {
    const Watch watch = WatchSizes(plan, summary, not_met);
    precision.relative_error = watch.widest();
    if (!evidence.exact) excess = watch.Check(*stop.relative_error, "%", precision);
  }
  if (stop.margin) {
    const Watch watch = WatchGroups(plan, summary, not_met);
    precision.margin = watch.widest();
    if (!evidence.exact) excess = std::max(excess, watch.Check(*stop.margin, " points", precision));
  }
  NoteNotMet(not_met, evidence, estimate);
  return excess;
}

void WidenWatchedCounts(const CrawlPlan& plan, const Summary& summary, Estimate& estimate) {
  if (!plan.stop.relative_error) return;
  const auto widen = [&](Cell cell, Interval& interval) {
    if (interval.low) interval = WatchedCount(interval, *summary.at(cell).count, plan);
  };
  if (!plan.stop.sizes) return widen(kTotalCell, estimate.total);
  for (CellEstimate& row : estimate.by_size) {
    if (Contains(*plan.stop.sizes, {"", row.size, row.size})) widen(SizeCell(row.size), row.count);
  }
}

void WidenWatchedShares(const CrawlPlan& plan, const Summary& summary, Estimate& estimate) {
  if (!plan.stop.margin) return;
  for (SizeGroup& group : estimate.by_size_group) {
    if (!group.homogeneity || !MarginWatches(group.sizes, plan.stop.sizes)) continue;
    const GroupTerms terms(summary, group.sizes);
    Interval& homogeneous = group.homogeneity->homogeneous.interval;
    homogeneous = WatchedShare(homogeneous, terms.complete, plan);
    Interval& matching = group.homogeneity->matching_pairs.interval;
    matching = WatchedShare(matching, terms.paired, plan);
  }
}

bool TargetsAreUnreachable(const Estimate& estimate) {
  const std::vector<Notice>& missing = estimate.precision.missing;
  const auto has = [&](std::string_view code) {
    return std::any_of(missing.begin(), missing.end(),
                       [&](const Notice& notice) { return notice.code == code; });
  };
  return has(kUnreachableCode) && (missing.size() == 1 || has(kRareCode));
}

}  // namespace cliqued
