#include "tally/tally_plan.h"

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr std::uint32_t kIndependentGroups = 40;
constexpr std::uint32_t kLeastChainsAsGroups = 4;
constexpr std::uint32_t kBatchGroups = 8;
constexpr std::uint64_t kStepsPerBatch = 256;

}  // namespace

TallyPlan::TallyPlan(const CrawlPlan& plan) {
  const Design design = plan.sampling.design;
  const bool automatic = plan.estimator == Estimator::kAuto;
  uniform = TraitsOf(design).uniform;
  distinct_cliques = plan.estimator == Estimator::kCc;
  if (TraitsOf(design).chains) {
    chains = plan.sampling.chains;
    groups = chains >= kLeastChainsAsGroups ? chains : chains * ((kBatchGroups - 1) / chains + 1);
    harvest = automatic || plan.estimator == Estimator::kHarvest;
    return;
  }
  chains = 0;
  groups = kIndependentGroups;
  harvest = false;
  // Weighing all cliques, not just the maximal ones, is too slow to do unasked.
  const bool slow = !uniform && plan.counting.kind == CliqueKind::kAll;
  if (automatic) distinct_cliques = ObstacleToCc(plan).empty() && !slow;
}

std::uint32_t TallyPlan::GroupOf(const Turn& turn) const {
  if (chains == 0) return turn.index % groups;
  if (turn.chain >= chains) throw DamagedRecord("a draw was made with other settings");
  // Batches of turns where a turn is longer than a batch, so that no group goes without.
  const std::uint64_t batch =
      turn.tuning.thin > kStepsPerBatch ? turn.index / chains : turn.step / kStepsPerBatch;
  return turn.chain + chains * static_cast<std::uint32_t>(batch % (groups / chains));
}

}  // namespace cliqued
