#pragma once

#include <memory>

#include "results/composition/visited_categories.h"
#include "tally/estimators/design_estimator.h"
#include "tally/sums/draw_sums.h"

namespace cliqued {

// What the estimators of long chains and of multistart share: CDS and the harvest over ties or
// egos, and the census once every list is in.
class WalkingEstimator : public DesignEstimator {
 public:
  void Add(const Turn& turn, const DrawCounts& counts) override;
  Inference Infer(Cell last) const override;
  bool AllListsIn() const final { return common().totals.all_lists_in; }
  bool Exhausted() const final { return census_.taken(); }
  void ListParts(SavedParts& parts) override;

 protected:
  // `sums` need not be constructed yet.
  WalkingEstimator(const CrawlPlan& plan, CommonSums& common, DrawSums& sums);

  // How a turn's draw counts.
  struct Weights {
    double chance = 1;  // What the chance of drawing its root is multiplied by.
    double ego = 1;     // Its weight in the mix of categories.
  };

  // Begins the turn's draw in the sums, with its emphasis multiplied by `gain`.
  virtual Weights BeginDraw(const Turn& turn, std::uint32_t group, double gain) = 0;

  // Fills in the summary, and the design's own evidence. Returns the sums' scale, if there is one.
  virtual std::optional<double> InferFromDraws(Cell last, Inference& inference) const = 0;

  // What a draw costs, as the rule for reading the rest has it.
  virtual double StepsPerDraw() const = 0;

  const VisitedCategories& categories() const { return categories_; }
  const CrawlPlan& plan() const { return plan_; }
  CommonSums& common() const { return common_; }
  bool DrawsTies() const { return plan_.sampling.unit == Unit::kTie; }

 private:
  void AddRoot(const Turn& turn, const DrawCounts& counts, double chance);

  Inference::Rest RestOf(const Summary& summary) const;

  const CrawlPlan& plan_;
  CommonSums& common_;
  DrawSums& draws_;
  VisitedCategories categories_;
  Census census_;
};

std::unique_ptr<DesignEstimator> MakeChainEstimator(const CrawlPlan& plan, CommonSums& common);
std::unique_ptr<DesignEstimator> MakeMultistartEstimator(const CrawlPlan& plan, CommonSums& common);
std::unique_ptr<DesignEstimator> MakeIndependentEstimator(const CrawlPlan& plan,
                                                          CommonSums& common);

}  // namespace cliqued
