#include "tally/tally_plan.h"

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr std::uint32_t kIndependentGroups = 40;
constexpr std::uint32_t kGroupsOfRounds = 64;
constexpr std::uint32_t kLeastChainsAsGroups = 4;
constexpr std::uint32_t kBatchGroups = 8;
constexpr std::uint64_t kStepsPerBatch = 256;

}  // namespace

TallyPlan::TallyPlan(const CrawlPlan& plan)
    : design(TraitsOf(plan.sampling.design)),
      chains(design.chains ? plan.sampling.chains : 0),
      groups(design.walks ? kGroupsOfRounds : kIndependentGroups),
      harvest(design.walks &&
              (plan.estimator == Estimator::kAuto || plan.estimator == Estimator::kHarvest)),
      distinct_cliques(plan.estimator == Estimator::kCc) {
  if (design.chains)
    groups = chains >= kLeastChainsAsGroups ? chains : chains * ((kBatchGroups - 1) / chains + 1);
  // Weighing all cliques, not just the maximal ones, is too slow to do unasked.
  const bool slow = !design.uniform && plan.counting.kind == CliqueKind::kAll;
  if (!design.walks && plan.estimator == Estimator::kAuto)
    distinct_cliques = ObstacleToCc(plan).empty() && !slow;
}

std::uint32_t TallyPlan::GroupOf(const Turn& turn) const {
  if (turn.round.has_value() != (design.walks && !design.chains))
    throw DamagedRecord("a draw was made with other settings");
  if (chains == 0) return (turn.round ? turn.step : turn.index) % groups;
  if (turn.chain >= chains) throw DamagedRecord("a draw was made with other settings");
  // Batches of turns where a turn is longer than a batch, so that no group goes without.
  const std::uint64_t batch =
      turn.tuning.thin > kStepsPerBatch ? turn.index / chains : turn.step / kStepsPerBatch;
  return turn.chain + chains * static_cast<std::uint32_t>(batch % (groups / chains));
}

}  // namespace cliqued
