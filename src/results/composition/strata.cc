#include "results/composition/strata.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cliqued/base/error.h"
#include "results/composition/composition_book.h"
#include "results/composition/statistics.h"
#include "stats/sum.h"

namespace cliqued {
namespace {

constexpr char kStratumMark = '\x1f';
constexpr int kTagBits = 36;  // A code has the stratum's number above its category's tag.
constexpr std::size_t kMostShares = 250'000;
constexpr std::size_t kMostParts = 15;  // A term has room for the numbers of so many fits.

// What a term of kind kByChance sums, as its `bins`. Its `bin` is the fit.
enum ChanceSum : std::uint8_t {
  kAlikeChance,
  kMatchingChance,
  kStratumShare,  // Of the known members, in the stratum whose number is the term's `category`.
};

std::pair<CategoryTag, std::string_view> PartsOf(std::string_view joint) {
  const std::size_t mark = joint.rfind(kStratumMark);
  return {mark == 0 ? 0 : TagOf(joint.substr(0, mark)), joint.substr(mark + 1)};
}

// Turns each stratum's accounts into shares. One that has none gets those of all the accounts.
void Normalize(std::vector<double>& accounts, std::size_t categories) {
  std::vector<double> all(categories);
  for (std::size_t i = 0; i < accounts.size(); ++i) all[i % categories] += accounts[i];
  for (std::size_t first = 0; first < accounts.size(); first += categories) {
    const std::span<double> row = std::span(accounts).subspan(first, categories);
    if (Sum(row) == 0) std::ranges::copy(all, row.begin());
    const double sum = Sum(row);
    for (double& share : row) share = sum > 0 ? share / sum : 0;
  }
}

// About what a sum would be without every `parts`-th group of draws, from `part` on.
double WithoutPart(const LinearizedEstimate& sum, std::size_t part, std::size_t parts) {
  const auto groups = static_cast<double>(sum.groups());
  double error = 0;
  double left = groups;
  for (std::size_t group = part; group < sum.groups(); group += parts, --left)
    error += (sum.value() - sum.Without(group)) * (groups - 1) / groups;
  const double rest = sum.value() - (error == 0 ? 0 : error * groups / left);
  return rest > sum.value() / 10 ? rest : 0;  // Less is the error of the normalizer.
}

}  // namespace

class Strata::ChanceWithin final : public Chance {
 public:
  explicit ChanceWithin(const Strata& strata)
      : Chance(strata.support_, strata.exact_), strata_(strata) {}

  std::optional<LinearizedEstimate> Homogeneous(const GroupTerms& group) override {
    return MeanOf(kAlikeChance, group, group.complete);
  }

  std::optional<LinearizedEstimate> MatchingPairs(const GroupTerms& group) override {
    return MeanOf(kMatchingChance, group, group.paired);
  }

  double MemberShare(CategoryTag category, const GroupTerms& group) override {
    const auto index = std::ranges::find(strata_.tags_, category) - strata_.tags_.begin();
    double sum = 0;
    if (index == std::ssize(strata_.tags_)) return 0;
    ForEachTerm(group.summary, Term::kByChance, group.sizes,
                [&](const Term& term, const CellSummary& cell) {
                  if (term.bins == kStratumShare)
                    sum += CellSum(cell).value() * strata_.SharesOf(0, term.category)[index];
                });
    return sum / group.labelled.value();
  }

 private:
  // Products of estimated shares are too high. The jackknife shows by how much, and their error.
  std::optional<LinearizedEstimate> MeanOf(ChanceSum sum, const GroupTerms& group,
                                           const CellSum& whole) const {
    if (!(whole.value() > 0)) return std::nullopt;
    std::vector<CellSum> sums(strata_.shares_.size());
    ForEachTerm(group.summary, Term::kByChance, group.sizes,
                [&](const Term& term, const CellSummary& cell) {
                  if (term.bins == sum) sums.at(term.bin).Add(cell);
                });
    const LinearizedEstimate mean = sums.front().spread() / whole.spread();
    std::vector<double> others;
    for (const CellSum& fit : std::span(sums).subspan(1))
      others.push_back(fit.value() / whole.value());
    if (others.empty() || !(mean.value() > 0)) return mean;
    const auto parts = static_cast<double>(others.size());
    const double bias = (parts - 1) * (Sum(others) / parts / mean.value() - 1);
    return (mean + LinearizedEstimate::Jackknife(0, others)) *
           (bias < 0.5 ? 1 - bias : 0.25 / bias);
  }

  const Strata& strata_;
};

std::string JointCategory(std::string_view category, std::string_view stratum) {
  if (stratum.empty() || stratum == "unknown") return "";
  return fmt::format("{}{}{}", category == "unknown" ? "" : category, kStratumMark, stratum);
}

Strata::Strata(const Categories& joint, const Summary& accounts) {
  std::map<std::pair<std::string_view, CategoryTag>, CellSum> counts;
  for (std::size_t id = kUnknownCategory + 1; id < joint.size(); ++id) {
    const std::string& name = joint.Name(static_cast<CategoryId>(id));
    const auto [category, stratum] = PartsOf(name);
    const CellSum count = SumOf(accounts, CategoryCell(TagOf(name)));
    if (category != 0 && count.value() > 0) counts[{stratum, category}] = count;
  }
  for (const auto& [key, count] : counts) {
    strata_.emplace(key.first, strata_.size());
    tags_.push_back(key.second);
  }
  std::ranges::sort(tags_);
  tags_.erase(std::unique(tags_.begin(), tags_.end()), tags_.end());
  if (counts.empty())
    throw InputError("no account has both a category and a value of estimate.within");
  if (tags_.size() * strata_.size() > kMostShares) {
    throw InputError(
        fmt::format("estimate.within has {} values, which is too many beside {} categories: the "
                    "product may be at most {}",
                    strata_.size(), tags_.size(), kMostShares));
  }
  const CellSum& any = counts.begin()->second;
  exact_ = any.exact();
  const std::size_t parts =
      exact_ || any.spread().groups() < 2 ? 0 : std::min(any.spread().groups(), kMostParts);
  shares_.assign(1 + parts, std::vector<double>(tags_.size() * (strata_.size() + 1)));
  for (const auto& [key, count] : counts) {
    const std::size_t place = strata_.find(key.first)->second * tags_.size() +
                              (std::ranges::lower_bound(tags_, key.second) - tags_.begin());
    for (std::size_t fit = 0; fit <= parts; ++fit)
      shares_[fit][place] = fit == 0 ? count.value() : WithoutPart(count.spread(), fit - 1, parts);
    support_.draws += count.support().draws / static_cast<double>(strata_.size());
    support_.effective += count.support().effective / static_cast<double>(strata_.size());
  }
  for (std::vector<double>& fit : shares_) Normalize(fit, tags_.size());
}

CategoryTag Strata::CodeOf(std::string_view joint) const {
  const auto [category, stratum] = PartsOf(joint);
  const auto found = strata_.find(stratum);
  return (found == strata_.end() ? strata_.size() : found->second) << kTagBits | category;
}

void Strata::AddTerms(std::uint32_t size, std::span<const KnownMembers> joint,
                      std::vector<CellAmount>& terms) const {
  std::map<CategoryTag, std::uint32_t> by_category;
  std::map<std::size_t, std::uint32_t> by_stratum;  // The members of known category.
  std::uint32_t placed = 0;
  std::uint32_t known = 0;
  for (const auto& [code, members] : joint) {
    placed += members;
    if (TagIn(code) == 0) continue;
    known += members;
    by_category[TagIn(code)] += members;
    by_stratum[code >> kTagBits] += members;
  }
  if (placed < size) return;
  std::vector<KnownMembers> own;
  own.reserve(by_category.size());
  for (const auto& [category, members] : by_category) own.push_back({category, members});
  cliqued::AddTerms(size, own, tags_.size() <= kMostCategoriesInCliques, terms);
  const auto add = [&](ChanceSum sum, std::uint32_t fit, std::size_t stratum, double amount) {
    const Term term{
        .kind = Term::kByChance, .size = size, .category = stratum, .bin = fit, .bins = sum};
    if (amount > 0) terms.push_back({term.cell(), amount});
  };
  for (const auto& [stratum, members] : by_stratum)
    add(kStratumShare, 0, stratum, 1.0 * members / known);
  std::vector<double> alike;
  std::vector<double> before;  // The shares, summed over the members so far.
  for (std::uint32_t fit = 0; fit < shares_.size() && known > 0; ++fit) {
    alike.assign(tags_.size(), 1);
    before.assign(tags_.size(), 0);
    double matching = 0;
    for (const auto& [stratum, members] : by_stratum) {
      const std::span<const double> p = SharesOf(fit, stratum);
      for (std::uint32_t member = 0; member < members; ++member) {
        for (std::size_t a = 0; a < p.size(); ++a) {
          alike[a] *= p[a];
          matching += before[a] * p[a];
          before[a] += p[a];
        }
      }
    }
    if (known == size) add(kAlikeChance, fit, 0, Sum(alike));
    if (known >= 2) add(kMatchingChance, fit, 0, 2 * matching / (known * (known - 1.0)));
  }
}

void Strata::Replace(Summary summary, std::span<const SizeRange> groups, Figures& figures) const {
  std::erase_if(summary, [](const auto& entry) { return IsCategoryCell(entry.first); });
  for (const auto& [key, members] : AllOf(figures, Quantity::kMembers)) {
    const Figure* const share = Find(figures, {Quantity::kAccountsShare, 0, 0, key.categories});
    summary[CategoryCell(TagOf(key.categories.at(0).first))] = {
        .relative = share == nullptr ? 0 : share->moments.estimate, .composition = key.categories};
  }
  Figures within;
  AddStatistics(summary, groups, {std::make_shared<ChanceWithin>(*this)}, within);
  std::erase_if(within,
                [](const auto& entry) { return entry.first.quantity < Quantity::kHomogeneous; });
  std::erase_if(figures,
                [](const auto& entry) { return entry.first.quantity >= Quantity::kHomogeneous; });
  figures.merge(within);
}

}  // namespace cliqued
