#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "results/group_sums.h"
#include "results/targets.h"
#include "tally/estimators/estimators.h"
#include "tally/estimators/inclusion_design.h"
#include "tally/sampling_error.h"

namespace cliqued {
namespace {

constexpr double kRepeatsToExpect = 3;  // None then has a chance of 5%.
constexpr double kEdgeCountForCc = 1.5;
constexpr std::uint64_t kTriesPerId = 20;

// CDS and CC, for independent draws and imported egonets.
class IndependentEstimator final : public DesignEstimator {
 public:
  IndependentEstimator(const CrawlPlan& plan, CommonSums& common)
      : plan_(plan), common_(common), by_group_(common.plan.groups), error_(common.plan.groups) {}

  void Add(const Turn& turn, const DrawCounts& counts) override {
    if (!counts.distinct) return;
    const CliqueCounts& cliques = counts.cliques ? *counts.cliques : counts.facts->cliques;
    std::vector<CellCount> cells = common_.book.Split(cliques, 1, 1);
    if (cliques.sampled) {
      error_.AddEgo(cells, common_.book.Split(counts.error, 1, 1), turn.weight, counts.group);
    }
    cells.push_back({kNodesCell, 1, 1});
    if (const std::optional<Cell> largest = LargestCellOf(*counts.facts, plan_.counting))
      cells.push_back({*largest, 1, 1});
    if (plan_.counting.by_composition)
      cells.push_back({common_.book.CellOf(counts.category), 1, 1});
    if (const std::optional<Cell> people = common_.PeopleCellOf(*counts.facts, plan_.counting))
      cells.push_back({*people, 1, 1});
    std::ranges::copy(common_.TieCellsOf(counts), std::back_inserter(cells));
    sums_.AddEgo(cells, turn.weight);
    by_group_.AddEgo(cells, turn.weight, counts.group);
  }

  Inference Infer(Cell last) const override {
    const RunningTotals& totals = common_.totals;
    const std::optional<DegreeSums::Design> design = DesignOf(plan_, totals, sums_);
    Inference inference{.summary = sums_.Summarize(design, last),
                        .population_known = plan_.population.has_value()};
    by_group_.AddSpreads(design ? std::optional(design->inclusion) : std::nullopt, GroupsInUse(),
                         inference.summary);
    if (design) error_.Widen(design->inclusion, GroupsInUse(), inference.summary);
    const bool has_chances =
        design && (design->inclusion.rule == Inclusion::Rule::kWithReplacement ||
                   design->inclusion.rule == Inclusion::Rule::kWithoutReplacement);
    ChooseEstimator(has_chances, inference);
    if (inference.estimator == Estimator::kCc && design) {
      if (!has_chances) {
        throw InputError(
            "estimate.estimator = \"cc\" cannot be used: the weighted frame is only a part "
            "of sampling.population, so a clique's chance of inclusion is unknown");
      }
      CountDistinct(design->inclusion, last, inference.summary);
    }
    if (plan_.imported && design && (design->uniform || plan_.imported->inclusion_probabilities)) {
      inference.evidence.sample_population = inference.summary.at(kNodesCell).count;
      inference.evidence.given_population = plan_.population;
    }
    if (plan_.population) inference.summary[kNodesCell].count = Moments::Exact(*plan_.population);

    Evidence& evidence = inference.evidence;
    evidence.least_draws = kLeastEgos;
    const auto draws = static_cast<double>(totals.draws);
    evidence.lacks_repeats = plan_.imported && has_chances && plan_.sampling.replacement &&
                             totals.distinct_egos == totals.draws &&
                             draws * (draws - 1) / 2 > kRepeatsToExpect * design->population;
    evidence.outside_frame = totals.outside_frame && FrameIsPopulation(plan_, totals);
    evidence.exact = !plan_.imported && !plan_.sampling.replacement &&
                     totals.turns == totals.frame_size && totals.draws > 0 &&
                     FrameIsPopulation(plan_, totals) && !evidence.outside_frame;
    return inference;
  }

  // With replacement there is no telling when every id of a frame has been tried, short of
  // remembering them all. After so many tries, hardly any is left.
  bool AllListsIn() const override {
    const RunningTotals& totals = common_.totals;
    if (totals.frame_size == 0) return false;
    if (!plan_.sampling.replacement) return totals.turns >= totals.frame_size;
    return totals.lists >= totals.frame_size && totals.turns / kTriesPerId >= totals.frame_size;
  }

  bool Exhausted() const override {
    return AllListsIn() && (!plan_.sampling.replacement || common_.totals.draws == 0);
  }

  void ListParts(SavedParts& parts) override {
    parts.Add('i', sums_.parts());
    parts.Add('g', by_group_.parts());
    parts.Add('e', {error_.part()});
  }

 private:
  std::uint32_t GroupsInUse() const {
    return std::min<std::uint64_t>(common_.totals.turns, common_.plan.groups);
  }

  void CountDistinct(const Inclusion& design, Cell last, Summary& summary) const {
    const std::uint64_t turns = common_.totals.turns;
    const std::uint64_t groups = GroupsInUse();
    std::vector<Inclusion> without(groups > 1 ? groups : 0, design);
    for (std::uint64_t group = 0; group < without.size(); ++group) {
      const std::uint64_t dealt = (turns - 1 - group) / groups + 1;
      without[group].draws *= 1 - static_cast<double>(dealt) / static_cast<double>(turns);
    }
    const bool finite = design.rule == Inclusion::Rule::kWithoutReplacement;
    common_.CountDistinct(design, without, finite ? 1 - design.draws / design.total_weight : 1,
                          last, summary);
  }

  void ChooseEstimator(bool has_chances, Inference& inference) const {
    inference.estimator = plan_.estimator;
    if (plan_.estimator != Estimator::kAuto) return;
    inference.estimator = Estimator::kCds;
    if (!common_.distinct || !has_chances) {
      const std::string_view obstacle = ObstacleToCc(plan_);
      inference.reason =
          fmt::format("CC does not suit the sample: {}",
                      !obstacle.empty()  ? obstacle
                      : common_.distinct ? "a clique's chance of inclusion is not known"
                                         : "weighing all cliques is slow");
      return;
    }
    const double edge_count = common_.saturation.Summarize({}, {}).average_edge_count.value_or(1);
    const bool saturated = edge_count > kEdgeCountForCc;
    if (saturated) inference.estimator = Estimator::kCc;
    inference.reason = fmt::format("the average edge count is {:.2f}, and CC pays only above {}",
                                   edge_count, kEdgeCountForCc);
  }

  const CrawlPlan& plan_;
  CommonSums& common_;
  DegreeSums sums_;
  GroupSums by_group_;
  SamplingError error_;
};

}  // namespace

std::unique_ptr<DesignEstimator> MakeIndependentEstimator(const CrawlPlan& plan,
                                                          CommonSums& common) {
  return std::make_unique<IndependentEstimator>(plan, common);
}

}  // namespace cliqued
