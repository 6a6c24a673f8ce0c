#include <algorithm>
#include <cmath>
#include <span>

#include "results/composition/chance.h"
#include "results/network.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

// The logarithms of a polynomial's coefficients, which soon pass the range of any floating type.
using LogPolynomial = std::vector<double>;

// The coefficient of x^degree in the product.
double Coefficient(const LogPolynomial& one, const LogPolynomial& other, std::size_t degree) {
  constexpr double kNegligible = -40;
  double most = -HUGE_VAL;
  for (std::size_t i = 0; i <= degree; ++i) most = std::max(most, one[i] + other[degree - i]);
  if (most == -HUGE_VAL) return most;
  double sum = 0;
  for (std::size_t i = 0; i <= degree; ++i) {
    const double term = one[i] + other[degree - i] - most;
    if (term > kNegligible) sum += std::exp(term);
  }
  return most + std::log(sum);
}

LogPolynomial Product(const LogPolynomial& one, const LogPolynomial& other) {
  LogPolynomial product(one.size());
  for (std::size_t degree = 0; degree < one.size(); ++degree)
    product[degree] = Coefficient(one, other, degree);
  return product;
}

struct Block {
  double accounts = 0;    // p, the category's share of the accounts.
  double alike_ties = 0;  // e, the share of the ties that have both ends in it.
};

// A clique has u members of each category with a chance in proportion to the product of
// p^u rho^(u(u - 1)/2) / u!, which is a term in the product of one polynomial for each category.
class BlockModel {
 public:
  BlockModel(std::span<const Block> blocks, std::uint32_t largest) : others_(blocks.size()) {
    constexpr double kLeastBetween = 1e-15;  // Keeps rho finite where no tie joins two categories.
    double ties_between = 1;
    double pairs_between = 1;
    for (const auto& [p, e] : blocks) {
      ties_between -= e;
      pairs_between -= p * p;
    }
    const double between =
        std::max(ties_between, kLeastBetween) / std::max(pairs_between, kLeastBetween);
    all_.assign(largest + 1, -HUGE_VAL);
    all_[0] = 0;
    LogPolynomial later = all_;
    for (std::size_t a = 0; const auto& [p, e] : blocks) {
      LogPolynomial& own = own_.emplace_back(later);
      for (std::uint32_t u = 1; u <= largest && p > 0; ++u) {
        own[u] = own[u - 1] + std::log(p / u);
        if (u > 1) own[u] += (u - 1) * std::log(e / (p * p) / between);
      }
      others_[a++] = all_;
      all_ = Product(all_, own);
    }
    for (std::size_t a = blocks.size(); a-- > 0;) {
      others_[a] = Product(others_[a], later);
      later = Product(later, own_[a]);
    }
  }

  // The chance that a clique of `size` has `members` in the block; 0 if it can have no such clique.
  double ChanceOf(std::size_t block, std::uint32_t members, std::uint32_t size) const {
    if (all_[size] == -HUGE_VAL) return 0;
    return std::exp(own_[block][members] + others_[block][size - members] - all_[size]);
  }

  double AllAlike(std::uint32_t size) const {
    double sum = 0;
    for (std::size_t a = 0; a < own_.size(); ++a) sum += ChanceOf(a, size, size);
    return sum;
  }

  double MatchingPairs(std::uint32_t size) const {
    double sum = 0;
    for (std::size_t a = 0; a < own_.size(); ++a) {
      for (std::uint32_t u = 2; u <= size; ++u) sum += u * (u - 1.0) * ChanceOf(a, u, size);
    }
    return sum / (size * (size - 1.0));
  }

 private:
  std::vector<LogPolynomial> own_;
  std::vector<LogPolynomial> others_;  // For each block, the product of all but its own.
  LogPolynomial all_;
};

// The errors of p and e come from fitting the model again without each group of draws.
class BlockChance final : public Chance {
 public:
  BlockChance(const Summary& summary, const CategorySums& accounts, const CellSum& known,
              const CellSum& ties)
      : Chance(ties.support(), known.exact() && ties.exact()) {
    ForEachSize(summary, {}, [&](std::uint32_t size, const CellSummary&) { largest_ = size; });
    const std::size_t groups = ties.exact() ? 0 : ties.spread().groups();
    std::vector<std::vector<Block>> fits(1 + (groups > 1 ? groups : 0));
    for (const auto& [category, count] : accounts) {
      blocks_.emplace(category, blocks_.size());
      const LinearizedEstimate p = count.spread() / known.spread();
      const LinearizedEstimate e = SumOf(summary, AlikeTiesCell(category)).spread() / ties.spread();
      fits[0].push_back({p.value(), e.value()});
      for (std::size_t group = 0; group + 1 < fits.size(); ++group) {
        const double without = group < p.groups() ? p.Without(group) : p.value();
        // A category of which only one group met accounts would get any density at all.
        const bool met = without > p.value() / 10;
        fits[1 + group].push_back(met ? Block{without, std::max(e.Without(group), 0.0)} : Block{});
      }
    }
    model_.emplace(fits[0], largest_);
    all_alike_.resize(largest_ + 1);
    matching_.resize(largest_ + 1);
    for (const std::vector<Block>& fit : fits) {
      const BlockModel model(fit, largest_);
      for (std::uint32_t size = 1; size <= largest_; ++size) {
        all_alike_[size].push_back(model.AllAlike(size));
        if (size > 1) matching_[size].push_back(model.MatchingPairs(size));
      }
    }
  }

  std::optional<LinearizedEstimate> Homogeneous(const GroupTerms& group) override {
    return MeanOver(group.complete_by_size, 1, group.complete,
                    [this](std::uint32_t size) { return OfFits(all_alike_.at(size)); });
  }

  // The known members of a clique are a clique among the accounts of known category.
  std::optional<LinearizedEstimate> MatchingPairs(const GroupTerms& group) override {
    return MeanOver(group.by_known_members, 2, group.paired,
                    [this](std::uint32_t known) { return OfFits(matching_.at(known)); });
  }

  double MemberShare(CategoryTag category, const GroupTerms& group) override {
    double sum = 0;
    for (const auto& [known, cliques] : group.by_known_members) {
      const std::vector<double> chances = Members(category, known);
      for (std::uint32_t u = 1; u <= known; ++u) sum += cliques.value() * chances[u] * u / known;
    }
    return sum / group.labelled.value();
  }

  std::vector<double> Members(CategoryTag category, std::uint32_t known) override {
    std::vector<double> chances(known + 1);
    const auto block = blocks_.find(category);
    chances[0] = 1;
    for (std::uint32_t u = 0; u <= known && known <= largest_ && block != blocks_.end(); ++u)
      chances[u] = model_->ChanceOf(block->second, u, known);
    return chances;
  }

 private:
  static LinearizedEstimate OfFits(std::span<const double> values) {
    return LinearizedEstimate::Jackknife(values.front(), values.subspan(1));
  }

  std::uint32_t largest_ = 1;
  std::map<CategoryTag, std::size_t> blocks_;
  std::optional<BlockModel> model_;
  // By size: the value from all the draws, and then those without each group.
  std::vector<std::vector<double>> all_alike_;
  std::vector<std::vector<double>> matching_;
};

}  // namespace

std::unique_ptr<Chance> BlockModelChance(const Summary& summary) {
  const CategorySums accounts = KnownAccountsOf(summary);
  CellSum known;
  for (const auto& [category, count] : accounts) known.Add(count);
  const CellSum ties = SumOf(summary, kKnownTiesCell);
  if (!(known.value() > 0 && ties.value() > 0)) return nullptr;
  return std::make_unique<BlockChance>(summary, accounts, known, ties);
}

}  // namespace cliqued
