#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "results/composition/group_terms.h"

namespace cliqued {

using CategorySums = std::map<CategoryTag, CellSum>;

// The accounts of each category that is known.
CategorySums KnownAccountsOf(const Summary& summary);

// A baseline: what the cliques of a size group would be like by chance. See docs/method.md.
class Chance {
 public:
  // `support` is of the draws behind the model's parameters.
  Chance(Support support, bool exact) : support_(support), exact_(exact) {}
  virtual ~Chance() = default;

  // These are empty where the group has no clique that defines them.
  virtual std::optional<LinearizedEstimate> Homogeneous(const GroupTerms& group) = 0;
  virtual std::optional<LinearizedEstimate> MatchingPairs(const GroupTerms& group) = 0;
  // REQUIRES: some clique of the group has a known member.
  virtual double MemberShare(CategoryTag category, const GroupTerms& group) = 0;

  // The chances that 0 to all of `known` members are in the category. Empty if they are not known.
  virtual std::vector<double> Members(CategoryTag /*category*/, std::uint32_t /*known*/) {
    return {};
  }

  // The least that the chance of `size` alike members can be.
  virtual double LeastAlike(std::uint32_t /*size*/) const { return 0; }

  Figure FigureOf(const LinearizedEstimate& value, double least) const;

 private:
  Support support_;
  bool exact_;
};

// The mean of value(n) over the cliques that `parts` has by n, from `least` on, which are `whole`.
std::optional<LinearizedEstimate> MeanOver(const std::map<std::uint32_t, CellSum>& parts,
                                           std::uint32_t least, const CellSum& whole,
                                           const auto& value) {
  if (!(whole.value() > 0)) return std::nullopt;
  LinearizedEstimate mean = LinearizedEstimate::Fixed(0, 0);
  for (auto part = parts.lower_bound(least); part != parts.end(); ++part)
    mean = mean + part->second.spread() / whole.spread() * value(part->first);
  return mean;
}

// Members are drawn independently, in proportion to `counts`. Null if those are all 0.
std::unique_ptr<Chance> IndependentChance(const CategorySums& counts);

// Ties form independently, with one density in each category and one between them. Null if the
// summary has no tie between accounts of known category.
std::unique_ptr<Chance> BlockModelChance(const Summary& summary);

}  // namespace cliqued
