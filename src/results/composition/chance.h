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

  // The least that AllAlike can be, which it is if the categories are equally common.
  double LeastAlike(std::uint32_t size) const;

  // A figure made from AllAlike.
  Figure FigureOf(const Spread& value, double least) const;

 private:
  struct Share {
    Spread p;
    double variance;
  };

  CellSum known_;
  double categories_ = 0;  // As many as there may be, with those not met.
  std::map<CategoryTag, Share> shares_;
  std::map<std::uint32_t, Spread> all_alike_;
};

// The binomial chances of 0 to `trials` successes.
std::vector<double> Binomial(std::uint32_t trials, double p);

}  // namespace cliqued
