#include <algorithm>
#include <cmath>

#include "stats/sum.h"
#include "tally/estimators/estimators.h"

namespace cliqued {
namespace {

constexpr double kFewIds = 20;

// CDS and the harvest for multistart. A cell's estimate is the sum of its terms over the sum of the
// rounds' exposures, so it needs no N. The population comes from the ids drawn.
class MultistartEstimator final : public WalkingEstimator {
 public:
  MultistartEstimator(const CrawlPlan& plan, CommonSums& common)
      : WalkingEstimator(plan, common, sums_),
        sums_(common.plan.groups),
        frame_(common.plan.groups) {}

  void Add(const Turn& turn, const DrawCounts& counts) override {
    const double before = sums_.TermsByGroup(kTotalCell)[counts.group];
    WalkingEstimator::Add(turn, counts);
    const RoundPart& round = *turn.round;
    const auto add = [&](Row row, double amount) {
      if (amount != 0) frame_.Edit(row)[counts.group] += amount;
    };
    add(kTries, round.tries);
    add(kListing, round.listing);
    add(kEmpty, round.empty);
    add(kEmptyInCensus, static_cast<double>(counts.empty_accounts));
    if (!round.outside_frame) return;
    add(kDrawsOutside, 1);
    add(kTermsOutside, sums_.TermsByGroup(kTotalCell)[counts.group] - before);
  }

  Inference Infer(Cell last) const override {
    Inference inference = WalkingEstimator::Infer(last);
    inference.frame = {.size = common().totals.frame_size,
                       .ids_drawn = static_cast<std::uint64_t>(Sum(frame_.Read(kTries))),
                       .walk_steps = common().totals.tuning.thin};
    if (!Exhausted()) return inference;
    const double empty = Sum(frame_.Read(kEmptyInCensus));
    inference.summary[kEmptyAccountsCell] = {
        .count = Moments::Exact(empty), .relative = empty, .exact = true};
    return inference;
  }

  void ListParts(SavedParts& parts) override {
    WalkingEstimator::ListParts(parts);
    parts.Add('w', sums_.parts());
    parts.Add('m', {&frame_});
  }

 private:
  // The rows of frame_, which has a column for each group. Stores hold these values.
  enum Row : std::uint8_t {
    kTries,
    kListing,
    kEmpty,
    kEmptyInCensus,
    kDrawsOutside,
    kTermsOutside
  };

  // A round that starts no walk is a draw that met nothing.
  Weights BeginDraw(const Turn& turn, std::uint32_t group, double gain) override {
    const double exposure = turn.round->exposure;
    if (exposure > 0) sums_.BeginDraw(group, gain * exposure, 1);
    return {.chance = exposure};
  }

  double StepsPerDraw() const override { return DrawsTies() ? 1 : kStepsPerEgo; }

  // The frame's size times the share of the ids drawn that `row` counts. If hardly any id is of
  // that kind, or of another, the next one might be.
  CellSummary InFrame(Row row) const {
    const auto size = static_cast<double>(common().totals.frame_size);
    const LinearizedEstimate accounts =
        LinearizedEstimate::Ratio(frame_.Read(row), frame_.Read(kTries)) * size;
    const double found = std::max(0.0, Sum(frame_.Read(row)));
    Moments count = accounts.ToMoments();
    const double tries = Sum(frame_.Read(kTries));
    if (found < kFewIds) count.unseen = size / tries;
    if (tries - found < kFewIds) count.variance += std::pow(size / tries, 2);
    if (!ShowsSpread(frame_.Read(kTries))) count.freedom = 0;
    return {.count = count,
            .relative = accounts.value(),
            .draws = found,
            .effective_draws = found,
            .spread = accounts};
  }

  std::optional<double> InferFromDraws(Cell last, Inference& inference) const override {
    if (Sum(sums_.DrawsByGroup()) == 0) {
      inference.summary = sums_.SummarizeWith(std::nullopt, std::nullopt, last);
      return std::nullopt;
    }
    const CellSummary nodes = InFrame(kListing);
    inference.summary = sums_.SummarizeWith(LinearizedEstimate::Fixed(1, 0), nodes.spread, last);
    inference.summary.at(kNodesCell).count = nodes.count;
    inference.summary[kEmptyAccountsCell] = InFrame(kEmpty);
    inference.evidence.outside_share = OutsideShare();
    return 1;
  }

  // Of the draws or of their terms, whichever is more.
  double OutsideShare() const {
    const double draws = Sum(frame_.Read(kDrawsOutside));
    if (draws == 0) return 0;
    const double terms = Sum(sums_.TermsByGroup(kTotalCell));
    return std::max(draws / static_cast<double>(common().totals.draws),
                    terms > 0 ? Sum(frame_.Read(kTermsOutside)) / terms : 0);
  }

  DrawSums sums_;
  Ledger frame_;
};

}  // namespace

std::unique_ptr<DesignEstimator> MakeMultistartEstimator(const CrawlPlan& plan,
                                                         CommonSums& common) {
  return std::make_unique<MultistartEstimator>(plan, common);
}

}  // namespace cliqued
