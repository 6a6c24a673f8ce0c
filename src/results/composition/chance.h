#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "results/composition/terms.h"
#include "results/share.h"

namespace cliqued {

// What cliques would be like if their members were drawn independently from the accounts of known
// category.
class Chance {
 public:
  explicit Chance(const Summary& summary);

  // Whether no account of known category was met, so that nothing below is defined.
  bool empty() const { return shares_.empty(); }

  // p, a category's share of those accounts.
  double ShareOf(CategoryTag category) const;

  // The sum of p^size over the categories.
  const Spread& AllAlike(std::uint32_t size);

  // The interval of a figure made from AllAlike, on the scale of its logarithm.
  Statistic Describe(const Spread& figure, double confidence) const;

 private:
  struct Share {
    Spread p;
    double variance;
  };

  CellSum known_;
  std::map<CategoryTag, Share> shares_;
  std::map<std::uint32_t, Spread> all_alike_;
};

// `observed` over `chance`, from their two intervals and the correlation of their errors (Zou and
// Donner 2008), which keeps the shape that each interval has.
Statistic RatioToChance(const Statistic& observed, const Spread& observed_spread,
                        const Statistic& chance, const Spread& chance_spread);

// The binomial chances of 0 to `trials` successes.
std::vector<double> Binomial(std::uint32_t trials, double p);

}  // namespace cliqued
