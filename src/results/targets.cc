#include "results/targets.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "results/diagnosis.h"
#include "results/figures/layout.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

// A crawl looks for cliques that it has not met during so many times the least draws of a stop.
constexpr double kSearchFactor = 10;

// The intervals that one target watches.
struct Watch {
  std::optional<double> widest;
  std::string name;  // Of the widest.
  std::string rare;  // The first that rests on too few draws.
  std::vector<std::string> not_met;

  // `error` is the wider side of the figure's interval.
  void Add(const std::string& figure, std::optional<double> error, bool few_draws) {
    if ((!error || few_draws) && rare.empty()) rare = figure;
    if (error <= widest) return;
    widest = error;
    name = figure;
  }

  // Adds the conditions that do not hold, and returns the error over its target.
  std::optional<double> Check(double target, std::string_view unit, Estimate& estimate) const {
    if (!rare.empty())
      Warn(estimate, Warning::kTargetRare, fmt::format("Too few draws lie behind {}.", rare));
    if (!widest) return std::nullopt;
    if (*widest > target) {
      Warn(estimate, Warning::kIntervalTooWide,
           fmt::format("The interval of {0} is within {1:.1f}{2}, and the target is {3:.3g}{2}.",
                       name, 100 * *widest, unit, 100 * target));
    }
    return *widest / target;
  }
};

Watch WatchSizes(const Estimate& estimate, const SizeRange& sizes) {
  Watch watch;
  std::uint32_t next = sizes.first;
  const auto note_gap = [&](std::uint32_t last) {
    if (next == last) watch.not_met.push_back(fmt::format("of size {}", next));
    if (next < last) watch.not_met.push_back(fmt::format("of sizes {}-{}", next, last));
  };
  for (const CellEstimate& cell : estimate.by_size) {
    if (!Contains(sizes, {"", cell.size, cell.size})) continue;
    note_gap(cell.size - 1);
    next = cell.size + 1;
    watch.Add(fmt::format("the count of size {}", cell.size), RelativeError(cell.count),
              cell.few_draws);
  }
  if (sizes.last != SizeRange::kOpen) {
    note_gap(sizes.last);
  } else if (next == sizes.first) {
    watch.not_met.push_back("of sizes " + sizes.text);
  }
  return watch;
}

Watch WatchCounts(const Estimate& estimate, const std::optional<std::string>& sizes) {
  if (sizes) return WatchSizes(estimate, ParseSizeRange(*sizes));
  return {RelativeError(estimate.total), "the total"};
}

Watch WatchGroups(const Estimate& estimate, const std::optional<std::string>& sizes) {
  const auto range = sizes ? std::optional(ParseSizeRange(*sizes)) : std::nullopt;
  Watch watch;
  bool any = false;
  for (const SizeGroup& group : estimate.by_size_group) {
    if (!MarginWatches(group.sizes, range)) continue;
    any = true;
    const Homogeneity alike = group.homogeneity.value_or(Homogeneity{});
    ForEachStatistic(alike, [&](Quantity quantity, const Statistic& share) {
      if (!HasMargin(quantity) || !share.interval.estimate) return;
      watch.Add(fmt::format("{} in sizes {}", InfoOf(quantity).name, group.sizes.text),
                WiderSide(share.interval), share.few_draws);
    });
    if (alike.homogeneous.interval.estimate) continue;
    watch.not_met.push_back(
        fmt::format("of sizes {} whose members are all known", group.sizes.text));
  }
  if (!any) watch.not_met.emplace_back("of any group that stop.margin watches");
  return watch;
}

void NoteNotMet(const std::vector<std::string>& not_met, double least_draws, bool census,
                Estimate& estimate) {
  if (not_met.empty()) return;
  const std::string what = fmt::format("clique {}", fmt::join(not_met, ", or "));
  const auto draws = static_cast<double>(estimate.draws);
  const double search = kSearchFactor * least_draws;
  const Notice notice =
      !census && draws < search
          ? NoticeOf(
                Warning::kTargetNotMet,
                fmt::format("The crawl has met no {}. After {:.0f} draws it gives up on those.",
                            what, search))
          : NoticeOf(Warning::kTargetUnreachable,
                     fmt::format("{} {}, so the stop's target cannot be met for those. Check "
                                 "stop.sizes and estimate.size_groups.",
                                 census ? "The network has no" : "The crawl met no", what));
  if (!census) estimate.precision.missing.push_back(notice);
  if (census || draws >= least_draws) estimate.warnings.push_back(notice);
}

}  // namespace

std::optional<double> CheckTargets(double least_draws, bool census, Estimate& estimate) {
  Precision& precision = estimate.precision;
  std::optional<double> excess;
  Watch counts = WatchCounts(estimate, precision.target ? precision.sizes : std::nullopt);
  precision.relative_error = counts.widest;
  if (precision.target && !census) {
    excess = counts.Check(*precision.target, "%", estimate);
    if (!excess && !precision.sizes)
      Warn(estimate, Warning::kNoInterval, "The total has no interval yet.");
  }
  if (precision.target_margin) {
    const Watch groups = WatchGroups(estimate, precision.sizes);
    precision.margin = groups.widest;
    if (!census)
      excess = std::max(excess, groups.Check(*precision.target_margin, " points", estimate));
    counts.not_met.insert(counts.not_met.end(), groups.not_met.begin(), groups.not_met.end());
  }
  NoteNotMet(counts.not_met, least_draws, census, estimate);
  return excess;
}

bool TargetsAreUnreachable(const Estimate& estimate) {
  const std::vector<Notice>& missing = estimate.precision.missing;
  const auto has = [&](Warning code) {
    return std::count(missing.begin(), missing.end(), code) > 0;
  };
  return has(Warning::kTargetUnreachable) && (missing.size() == 1 || has(Warning::kTargetRare));
}

bool Meets(const Estimate& estimate, const StopTarget& target) {
  const auto within = [](const Watch& watch, double most) {
    return watch.widest && *watch.widest <= most && watch.rare.empty() && watch.not_met.empty();
  };
  return (!target.relative_error ||
          within(WatchCounts(estimate, target.sizes), *target.relative_error)) &&
         (!target.margin || within(WatchGroups(estimate, target.sizes), *target.margin));
}

bool IsCensus(const Estimate& estimate) {
  return std::count(estimate.warnings.begin(), estimate.warnings.end(), Warning::kNotExact) > 0 ||
         (estimate.total.low && estimate.total.low == estimate.total.high &&
          (estimate.stop_reason == "exhausted" || estimate.known_cliques == estimate.total.low));
}

double LeastDrawsFor(const Estimate& estimate) {
  return estimate.unit == "tie" ? kLeastTies : kLeastEgos;
}

void Restate(Result& result) {
  using enum Warning;
  Estimate& estimate = result.estimate;
  for (const Warning warning :
       {kNoInterval, kIntervalTooWide, kTargetRare, kTargetNotMet, kTargetUnreachable}) {
    Withdraw(estimate, warning);
  }
  estimate.precision.draws_to_go = estimate.precision.lists_to_go = std::nullopt;
  LayOut(result.figures, estimate);
  CheckTargets(LeastDrawsFor(estimate), IsCensus(estimate), estimate);
  WarnOfFewDraws(estimate);
  if (estimate.stop_target) estimate.stop_target->met = Meets(estimate, *estimate.stop_target);
}

}  // namespace cliqued
