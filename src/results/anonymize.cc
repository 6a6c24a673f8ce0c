#include "results/anonymize.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "results/figures/pool.h"
#include "results/targets.h"
#include "results/warnings.h"

namespace cliqued {
namespace {

// Returns whether any category was rare.
bool PoolRare(std::span<const AccountsRead> read, Result& result) {
  CategorySet rare = CategoriesIn(result.figures);
  std::vector<std::size_t> others(read.size());
  for (std::uint32_t attribute = 0; attribute < read.size(); ++attribute) {
    for (const auto& [category, count] : read[attribute]) {
      if (count >= kLeastNamedAccounts) rare.erase({attribute, category});
      others[attribute] += count < kLeastNamedAccounts ? count : 0;
    }
  }
  if (rare.empty()) return false;
  result.figures = PoolCategories(result.figures, rare);
  const bool too_few = others[rare.begin()->first] < kLeastNamedAccounts;
  std::erase_if(result.figures, [&](const auto& entry) {
    return others[entry.first.attribute] < kLeastNamedAccounts &&
           std::ranges::any_of(entry.first.categories, [](const auto& members) {
             return members.first == kPooledCategory;
           });
  });
  Warn(
      result.estimate, Warning::kCategoriesPooled,
      fmt::format("Categories of which fewer than {} accounts were read are {}, but homogeneity is "
                  "that of all the categories as they were.",
                  kLeastNamedAccounts,
                  too_few ? "not listed" : fmt::format("listed as {}", kPooledCategory)));
  return true;
}

double Rounded(double value, double step) {
  if (!(step > 0)) return value;
  step = std::pow(10, std::floor(std::log10(step)));
  return std::round(value / step) * step;
}

// An ego's weight may be public, as a number of followers is. A figure that few egos make gives
// their weights away, and so does the difference of two figures that have all their digits. So the
// first are left out, and the rest keep no digit below a tenth of their standard error.
void HideWeights(Result& result) {
  const auto few = [](const Support& support) {
    return support.draws > 0 && support.draws < kLeastNamedAccounts;
  };
  Figures& figures = result.figures;
  std::erase_if(figures, [&](const auto& entry) {
    const auto& [key, figure] = entry;
    return key.quantity > Quantity::kTotal && !figure.exact &&
           (few(figure.support) || few(figure.whole_support));
  });
  for (auto& [key, figure] : figures) {
    if (key.quantity <= Quantity::kCliquesShare || figure.exact) continue;
    Moments& moments = figure.moments;
    const bool plain = InfoOf(key.quantity).scale == Scale::kPlain;
    moments.estimate = Rounded(moments.estimate, plain ? 1e-3 : std::sqrt(moments.variance) / 10);
    moments.design_variance.reset();
    for (double* const value : {&moments.variance, &moments.skewness, &moments.unseen,
                                &figure.unseen_below, &figure.whole, &figure.trials,
                                &figure.support.effective, &figure.whole_support.effective}) {
      *value = Rounded(*value, std::abs(*value) / 10);
    }
  }
  Warn(result.estimate, Warning::kFiguresWithheld,
       fmt::format("So that no ego can be told by its weight, figures that rest on fewer than {} "
                   "egos are left out, and those of categories are rounded.",
                   kLeastNamedAccounts));
}

}  // namespace

void Anonymize(std::span<const AccountsRead> read, Result& result) {
  Estimate& estimate = result.estimate;
  estimate.recode.clear();
  if (estimate.walk) estimate.walk->by_chain.clear();
  const bool pooled = PoolRare(read, result);
  const bool weighted = estimate.design == "wis" && !IsCensus(estimate) &&
                        std::count(estimate.warnings.begin(), estimate.warnings.end(),
                                   Warning::kFiguresWithheld) == 0;
  if (weighted) HideWeights(result);
  if (pooled || weighted) Restate(result);
}

}  // namespace cliqued
