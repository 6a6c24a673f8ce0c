#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/graph/category.h"
#include "results/composition/chance.h"

namespace cliqued {

// The category that stands for an account's own and its stratum, its value of estimate.within.
// Unknown if the stratum is.
std::string JointCategory(std::string_view category, std::string_view stratum);

// The baseline of estimate.within: each member's category is drawn from the accounts of its
// stratum. That differs from clique to clique, so the cliques are counted by joint category once
// the strata's shares are known, and each adds its own chances to the terms.
class Strata {
 public:
  // `accounts` has the cells of the accounts in the `joint` categories. Throws InputError if there
  // are too many.
  Strata(const Categories& joint, const Summary& accounts);

  // Stands for a joint category in AddTerms.
  CategoryTag CodeOf(std::string_view joint) const;

  // As cliqued::AddTerms, for joint categories. A clique with an unknown stratum adds nothing.
  void AddTerms(std::uint32_t size, std::span<const KnownMembers> joint,
                std::vector<CellAmount>& terms) const;

  // Replaces the statistics of composition in `figures` with those that the terms in `summary`
  // give.
  void Replace(Summary summary, std::span<const SizeRange> groups, Figures& figures) const;

 private:
  class ChanceWithin;

  // Each category's share of a stratum. Fit 0 is from all the draws, and each other one leaves out
  // a part of them, which shows the shares' error.
  std::span<const double> SharesOf(std::size_t fit, std::size_t stratum) const {
    return std::span(shares_[fit]).subspan(stratum * tags_.size(), tags_.size());
  }

  // Those that were met. All other strata share one more number.
  std::map<std::string, std::size_t, std::less<>> strata_;
  std::vector<CategoryTag> tags_;  // Of the categories, ascending.
  std::vector<std::vector<double>> shares_;
  Support support_;  // Of the average stratum.
  bool exact_ = true;
};

}  // namespace cliqued
