#include "results/composition/chance.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

std::vector<double> Binomial(std::uint32_t trials, double p) {
  std::vector<double> chances(trials + 1);
  if (p <= 0 || p >= 1) {
    chances[p <= 0 ? 0 : trials] = 1;
    return chances;
  }
  double logarithm = trials * std::log1p(-p);
  for (std::uint32_t n = 0; n <= trials; ++n) {
    chances[n] = std::exp(logarithm);
    if (n < trials) logarithm += std::log((trials - n) * p / ((n + 1) * (1 - p)));
  }
  return chances;
}

class IndependentMembers final : public Chance {
 public:
  IndependentMembers(const CategorySums& counts, const CellSum& all)
      : Chance(all.support(), all.exact()) {
    double met_once = 0;
    for (const auto& [category, count] : counts) {
      if (!(count.value() > 0)) continue;
      const LinearizedEstimate p = count.spread() / all.spread();
      shares_.emplace(category, Share{p, all.exact() ? 0 : p.ToMoments().variance});
      met_once += !count.exact() && count.support().draws <= 1 ? 1 : 0;
    }
    // Twice the most that Chao's (1984) estimator adds for the categories that no draw has met.
    categories_ = static_cast<double>(shares_.size()) + met_once * (met_once - 1);
  }

  std::optional<LinearizedEstimate> Homogeneous(const GroupTerms& group) override {
    return MeanOver(group.complete_by_size, 1, group.complete,
                    [this](std::uint32_t size) { return AllAlike(size); });
  }

  std::optional<LinearizedEstimate> MatchingPairs(const GroupTerms& /*group*/) override {
    return AllAlike(2);
  }

  double MemberShare(CategoryTag category, const GroupTerms& /*group*/) override {
    return ShareOf(category);
  }

  std::vector<double> Members(CategoryTag category, std::uint32_t known) override {
    return Binomial(known, ShareOf(category));
  }

  // It is least if the categories are equally common.
  double LeastAlike(std::uint32_t size) const override { return std::pow(categories_, 1.0 - size); }

 private:
  struct Share {
    LinearizedEstimate p;
    double variance;
  };

  double ShareOf(CategoryTag category) const {
    const auto found = shares_.find(category);
    return found == shares_.end() ? 0 : found->second.p.value();
  }

  // The sum of p^size. A power of an estimate is too high by k(k - 1)/2 of its relative variance,
  // which adds up over many rare categories, so that is taken off. Where the shares are about equal
  // the first-order error vanishes, and the noise of that excess is all the error there is.
  const LinearizedEstimate& AllAlike(std::uint32_t size) {
    if (const auto found = all_alike_.find(size); found != all_alike_.end()) return found->second;
    const double k = size;
    LinearizedEstimate sum = LinearizedEstimate::Fixed(0, 0);
    double excess_squares = 0;
    for (const auto& [category, share] : shares_) {
      const double p = share.p.value();
      const double power = std::pow(p, k);
      const double bias = k * (k - 1) / 2 * share.variance / (p * p);
      const double term = size == 2 ? power * std::max(0.0, 1 - bias) : power / (1 + bias);
      sum = sum + share.p * (k * term / p) + LinearizedEstimate::Fixed(term - k * term, 0);
      excess_squares += (power - term) * (power - term);
    }
    sum = sum + LinearizedEstimate::Fixed(0, 0).WithSharedError(2 * std::sqrt(excess_squares));
    return all_alike_.emplace(size, std::move(sum)).first->second;
  }

  double categories_ = 0;  // As many as there may be, with those not met.
  std::map<CategoryTag, Share> shares_;
  std::map<std::uint32_t, LinearizedEstimate> all_alike_;
};

}  // namespace

CategorySums KnownAccountsOf(const Summary& summary) {
  CategorySums accounts;
  const auto end = summary.lower_bound(kFirstTermCell);
  for (auto entry = summary.lower_bound(kFirstCategoryCell); entry != end; ++entry)
    accounts[TagIn(entry->first)].Add(entry->second);
  accounts.erase(TagOf("unknown"));
  return accounts;
}

Figure Chance::FigureOf(const LinearizedEstimate& value, double least) const {
  Figure figure{value.ToMoments(), support_};
  figure.exact = exact_ && figure.moments.variance == 0;
  figure.moments.floor = figure.exact ? 0 : least;
  if (exact_) figure.support = {Support::kLeastDraws, Support::kLeastEffective};
  return figure;
}

std::unique_ptr<Chance> IndependentChance(const CategorySums& counts) {
  CellSum all;
  for (const auto& [category, count] : counts) all.Add(count);
  return all.value() > 0 ? std::make_unique<IndependentMembers>(counts, all) : nullptr;
}

}  // namespace cliqued
