#include "tally/exact/approximate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "base/hash.h"
#include "cliques/split_count.h"
#include "results/composition/composition_book.h"
#include "results/diagnosis.h"
#include "results/figures/from_summary.h"
#include "results/figures/layout.h"
#include "results/targets.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

// Each round gives every group one replicate, which counts in proportion to its width. The groups
// are independent, so their spread gives the intervals.
constexpr std::size_t kGroups = 32;
constexpr double kFirstWidth = 128;
constexpr double kMostWidth = 32768;  // It bounds the memory.

// A count that takes no more is as quick as one round.
constexpr std::uint64_t kFewBranches = 1 << 18;

// A target is given up after this much work, or after this width if its cliques were never met.
constexpr std::uint64_t kMostWork = std::uint64_t{1} << 32;
constexpr double kWidthOfSearch = 16384;

// What the replicates say of each cell.
class ReplicateSums {
 public:
  ReplicateSums(const Graph& graph, const ExactOptions& options) : book_(*graph.category_names) {
    for (Node node = 0; options.count.by_composition && node < graph.categories.size(); ++node) {
      if (options.max_neighbors == 0 || graph.lists[node].size() <= options.max_neighbors)
        ++accounts_[book_.CellOf(graph.categories[node])];
    }
  }

  double width() const { return width_; }

  void AddRound(const std::vector<CliqueCounts>& replicates, double width) {
    width_ += width;
    for (std::size_t group = 0; group < kGroups; ++group) {
      for (const CellCount& count : book_.Split(replicates[group], 1, 1))
        sums_[count.cell][group] += width * count.cliques;
    }
  }

  // Without `cells`, it has only the total and the sizes.
  Summary Summarize(const SplitCount& split, bool cells) {
    std::map<Cell, double> counted = accounts_;
    counted[kNodesCell] = static_cast<double>(split.nodes());
    counted[kTotalCell] = 0;
    for (const CellCount& count :
         book_.Split(cells ? split.counted() : CliqueCounts{split.counted().by_size}, 1, 1)) {
      counted[count.cell] += count.cliques;
    }
    if (split.complete()) sums_.clear();
    for (const auto& [cell, groups] : sums_) {
      if (cells || cell <= kLastSizeCell) counted.try_emplace(cell);
    }
    Summary summary;
    for (const auto& [cell, known] : counted) {
      const bool sampled = cell == kTotalCell ? !split.complete() : split.IsSampled(SizeIn(cell));
      summary[cell] =
          sampled ? Estimated(cell, known)
                  : CellSummary{.count = Moments::Exact(known), .relative = known, .exact = true};
    }
    book_.Annotate(summary);
    return summary;
  }

 private:
  using ByGroup = std::array<double, kGroups>;

  // 0 for a cell that counts nodes.
  std::uint32_t SizeIn(Cell cell) const {
    if (IsCompositionCell(cell)) return SizeOf(book_.CompositionOf(cell));
    return IsTermCell(cell)   ? Term::Of(cell).size
           : IsSizeCell(cell) ? static_cast<std::uint32_t>(cell)
                              : 0;
  }

  CellSummary Estimated(Cell cell, double known) const {
    const auto found = sums_.find(cell);
    const ByGroup sums = found == sums_.end() ? ByGroup{} : found->second;
    ByGroup widths;
    widths.fill(width_);
    const LinearizedEstimate sampled = LinearizedEstimate::Ratio(sums, widths);
    const LinearizedEstimate spread = sampled + LinearizedEstimate::Fixed(known, kGroups);
    const auto met = static_cast<double>(kGroups - std::ranges::count(sums, 0));
    double squares = 0;
    for (const double sum : sums) squares += std::pow((known + sum / width_) / spread.value(), 2);
    Moments moments = spread.ToMoments();
    moments.floor = known;
    if (met < kGroups) moments.unseen = met > 0 ? sampled.value() / met : 1;
    return {.count = moments,
            .relative = spread.value(),
            .draws = known > 0 ? kGroups : met,
            .effective_draws = squares > 0 ? kGroups * kGroups / squares : 0,
            .spread = spread};
  }

  CompositionBook book_;
  std::map<Cell, double> accounts_;
  std::map<Cell, ByGroup> sums_;
  double width_ = 0;  // Of a group's replicates together.
};

}  // namespace

Result Approximate(const Graph& graph, const ExactOptions& options, const CrawlPlan& plan,
                   const std::function<bool(const Estimate&)>& go_on) {
  SplitCount split(graph, options);
  ReplicateSums sums(graph, options);
  Estimate blank{.design = "graph",
                 .unit = "replicate",
                 .estimator = options.count.kind == CliqueKind::kAll ? "growth" : "search_tree",
                 .cliques = std::string(NameOf(options.count.kind)),
                 .max_order = options.count.max_order,
                 .confidence = plan.confidence,
                 .seeds = {plan.sampling.seed},
                 .population_known = true};
  blank.excluded.over_cap = graph.lists.size() - split.nodes();
  SetTargets(plan.stop, blank.precision);

  std::optional<double> excess;  // The largest ratio of an error to its target.
  const auto result_of = [&](bool cells) {
    Result result{blank};
    const Summary summary = sums.Summarize(split, cells);
    result.figures = cells || plan.stop.sizes
                         ? FiguresOf(summary, plan.size_groups, result.estimate)
                         : CountsOf(summary);
    LayOut(result.figures, result.estimate);
    result.estimate.known_cliques = summary.at(kTotalCell).count.value_or(Moments()).floor;
    excess = CheckTargets(/*least_draws=*/1, split.complete(), result.estimate);
    return result;
  };

  split.TryToComplete(kFewBranches);
  std::optional<double> branches;  // That a count is expected to take.
  blank.stop_reason = "precision";
  for (double width = kFirstWidth; !split.complete();) {
    const std::uint32_t watched = plan.stop.sizes ? plan.stop.sizes->last : SizeRange::kOpen;
    sums.AddRound(split.Sample(kGroups, static_cast<std::size_t>(width), watched,
                               Mix(plan.sampling.seed) + blank.draws),
                  width);
    blank.draws += kGroups;
    const Estimate estimate = result_of(plan.stop.margin.has_value()).estimate;
    if (estimate.precision.missing.empty()) break;
    const bool futile = split.work() > kMostWork ||
                        (TargetsAreUnreachable(estimate) && sums.width() >= kWidthOfSearch);
    if (futile || !go_on(estimate)) {
      blank.stop_reason = futile ? "unreachable" : "duration";
      break;
    }
    // The variance falls at least as fast as the width grows, but early errors are uncertain.
    const double needed = excess > 1 ? 1.1 * std::pow(excess.value_or(1), 2) - 1 : 2;
    const double more = std::clamp(needed, 0.3, 4.0);
    // Counting may be quicker than the samples that are still needed.
    const double work = std::min<double>(kMostWork, needed * static_cast<double>(split.work()));
    if (!branches && work > kFewBranches) branches = split.ExpectedBranches();
    if (branches && *branches < work / 2) {
      split.TryToComplete(static_cast<std::uint64_t>(2 * *branches));
      *branches *= 4;
    }
    width = std::clamp(std::ceil(more * sums.width()), kFirstWidth, kMostWidth);
  }
  Result result = result_of(/*cells=*/true);
  WarnOfFewDraws(result.estimate);
  return result;
}

}  // namespace cliqued
