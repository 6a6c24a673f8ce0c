#include "crawl/stored/questions.h"

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "crawl/stored/own_attributes.h"
#include "crawl/stored/top_accounts.h"
#include "results/composition/strata.h"
#include "results/figures/layout.h"
#include "results/targets.h"

namespace cliqued::inline stored {
namespace {

class Questioner {
 public:
  // The result's estimator serves for all, where "auto" might choose another.
  Questioner(const OpenedStore& opened, const Recount::Listener& listener, const Estimate& estimate)
      : opened_(opened), listener_(listener), estimate_(estimate) {}

  Figures FiguresOf(const Analysis& analysis) const {
    return CountAgain(opened_, Settled(analysis), listener_)->tally().Describe().figures;
  }

  // A first count finds the strata's shares, and needs no cliques. The second sums their chances.
  void UseStrata(const Analysis& asked, Figures& figures) const {
    Analysis analysis = Settled(asked);
    const CategoryTable* const table = analysis.within->table.get();
    Analysis of_accounts = analysis;
    of_accounts.plan.counting.kind = CliqueKind::kAll;
    of_accounts.plan.counting.max_order = 1;
    if (!IsCensus(estimate_) || !TraitsOf(analysis.plan.sampling.design).walks)
      of_accounts.plan.estimator = Estimator::kCds;
    std::unique_ptr<Recount> count = CountAgain(opened_, of_accounts, listener_, table);
    analysis.plan.strata = std::make_shared<Strata>(count->categories(), count->tally().Cells());
    count.reset();
    std::vector<SizeRange> groups;
    groups.reserve(estimate_.by_size_group.size());
    for (const SizeGroup& group : estimate_.by_size_group) groups.push_back(group.sizes);
    analysis.plan.strata->Replace(CountAgain(opened_, analysis, listener_, table)->tally().Cells(),
                                  groups, figures);
  }

 private:
  Analysis Settled(Analysis analysis) const {
    analysis.plan.stop = {};
    if (estimate_.estimator == NameOf(Estimator::kCds)) analysis.plan.estimator = Estimator::kCds;
    if (estimate_.estimator == NameOf(Estimator::kCc)) analysis.plan.estimator = Estimator::kCc;
    return analysis;
  }

  const OpenedStore& opened_;
  const Recount::Listener& listener_;
  const Estimate& estimate_;
};

}  // namespace

Analysis WithAttribute(Analysis analysis, const NamedAttribute& attribute) {
  analysis.attribute = attribute.name;
  analysis.table = attribute.table;
  analysis.recode.clear();
  analysis.plan.counting.by_composition = true;
  return analysis;
}

void FindOwnAttributes(const Store& store, const Analysis& saved, Analysis& analysis) {
  const auto find = [&](NamedAttribute& attribute, bool needs_table) {
    if (!attribute.table && attribute.name == saved.attribute) attribute.table = saved.table;
    if (!attribute.table) attribute.table = OwnAttribute(store, attribute.name);
    if (attribute.table || (attribute.name == saved.attribute && !needs_table)) return;
    throw InputError(fmt::format(
        "the store {} holds no attribute {:?}; give a table that has it in source.attributes",
        store.folder().string(), attribute.name));
  };
  for (NamedAttribute& attribute : analysis.more_attributes) find(attribute, false);
  if (analysis.within) find(*analysis.within, true);
}

void AnswerFurtherQuestions(const OpenedStore& opened, const Recount::Listener& listener,
                            Result& result) {
  const Analysis& analysis = opened.analysis;
  const bool top_accounts = analysis.top_accounts && !opened.record.anonymous;
  if (analysis.within || !analysis.more_attributes.empty()) {
    RefuseAnonymous(opened.store, opened.record, "it cannot be counted again by other attributes");
  } else if (!top_accounts) {
    return;
  }
  if (top_accounts) EstimateTopAccounts(opened, result);
  const Questioner questioner(opened, listener, result.estimate);
  if (analysis.within) {
    questioner.UseStrata(analysis, result.figures);
    result.estimate.assumptions.within = analysis.within->name;
  }
  for (std::uint32_t index = 0; const NamedAttribute& attribute : analysis.more_attributes) {
    const Analysis other = WithAttribute(analysis, attribute);
    Figures figures = questioner.FiguresOf(other);
    if (analysis.within) questioner.UseStrata(other, figures);
    ++index;
    for (const auto& [own, figure] : figures) {
      if (own.quantity < Quantity::kAccounts || IsOfPeople(own.quantity)) continue;
      FigureKey key = own;
      key.attribute = index;
      result.figures[key] = figure;
    }
    result.estimate.more_attributes.push_back({attribute.name});
  }
  LayOut(result.figures, result.estimate);
  if (analysis.within) Restate(result);
}

}  // namespace cliqued::inline stored
