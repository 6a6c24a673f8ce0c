#include "results/figures/pool.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

#include "stats/sum.h"

namespace cliqued {
namespace {

// The figure as a part has it. One that the part's draws never met is 0 if it counts something, or
// is a share of a whole that the part has. Otherwise the part says nothing of it.
std::optional<Figure> VersionIn(const Figures& part, const FigureKey& key) {
  if (const Figure* const own = Find(part, key)) return *own;
  const QuantityInfo& info = InfoOf(key.quantity);
  if (info.scale == Scale::kCount) {
    if (!info.over || !part.contains({*info.over})) return std::nullopt;
    return Figure{.moments = Moments::Exact(0), .exact = part.at({*info.over}).exact};
  }
  const bool of_count = info.scale == Scale::kShare && info.of;
  const bool of_members =
      key.quantity == Quantity::kMembers || key.quantity == Quantity::kMembersByChance;
  const auto others = of_count ? AllOf(part, key.quantity, key.attribute)
                               : AllOf(part, key.quantity, key.first, key.last, key.attribute);
  const Figure* like =
      (of_count || of_members) && !others.empty() ? &others.begin()->second : nullptr;
  if (IsOfPeople(key.quantity)) like = Find(part, {key.quantity, 2, key.last, key.categories});
  if (like == nullptr) return std::nullopt;
  Figure zero = *like;
  zero.moments = {.freedom = zero.moments.freedom};
  zero.support = {};
  zero.unseen_below = 0;
  return zero;
}

// What each part's `whole` is a share of. Without counts, the parts' are taken to be equal.
std::vector<double> SizesOf(std::span<const Figures* const> parts, Quantity all) {
  std::vector<double> sizes;
  for (const Figures* const part : parts) {
    const Figure* const figure = Find(*part, {all});
    if (figure == nullptr) return std::vector<double>(parts.size(), 1);
    sizes.push_back(std::max(figure->moments.estimate, figure->moments.floor));
  }
  return sizes;
}

void operator+=(Support& sum, const Support& more) {
  sum.draws += more.draws;
  sum.effective += more.effective;
}

Figure MeanOf(const std::vector<Figure>& versions, std::vector<double> weights) {
  const double sum = Sum(weights);
  Figure mean{.exact = true, .whole = 0};
  std::vector<Moments> moments;
  for (std::size_t i = 0; const Figure& version : versions) {
    const double weight = weights[i++] /= sum;
    moments.push_back(version.moments);
    mean.support += version.support;
    mean.whole_support += version.whole_support;
    mean.exact = mean.exact && version.exact;
    mean.whole += weight * version.whole;
    mean.trials += version.trials;
    mean.unseen_below = std::max(mean.unseen_below, weight * version.unseen_below);
  }
  mean.moments = Blend(moments, weights);
  return mean;
}

// The errors of two cells of one sample may go together, so their standard errors are added.
void AddTo(Figure& sum, const Figure& more) {
  Moments& moments = sum.moments;
  moments.estimate += more.moments.estimate;
  moments.variance = std::pow(std::sqrt(moments.variance) + std::sqrt(more.moments.variance), 2);
  moments.skewness = std::max(moments.skewness, more.moments.skewness);
  moments.freedom = std::min(moments.freedom, more.moments.freedom);
  moments.floor += more.moments.floor;
  moments.unseen = std::max(moments.unseen, more.moments.unseen);
  moments.design_variance.reset();
  sum.support = {std::max(sum.support.draws, more.support.draws),
                 std::max(sum.support.effective, more.support.effective)};
  sum.exact = sum.exact && more.exact;
  sum.unseen_below += more.unseen_below;
}

}  // namespace

Figures PoolFigures(std::span<const Figures* const> parts, std::span<const double> weights) {
  if (parts.size() == 1) return *parts.front();
  const std::vector<double> cliques = SizesOf(parts, Quantity::kTotal);
  const std::vector<double> accounts = SizesOf(parts, Quantity::kPopulation);
  Figures pooled;
  for (const Figures* const part : parts) {
    for (const auto& [key, figure] : *part) {
      if (pooled.contains(key)) continue;
      const QuantityInfo& info = InfoOf(key.quantity);
      const bool of_accounts = info.over == Quantity::kPopulation || IsOfPeople(key.quantity) ||
                               key.quantity == Quantity::kTransitivity ||
                               key.quantity == Quantity::kReciprocity ||
                               key.quantity == Quantity::kMatchingPairsByChance ||
                               key.quantity == Quantity::kMembersByChance;
      std::vector<Figure> versions;
      std::vector<double> says;
      for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::optional<Figure> version = VersionIn(*parts[i], key);
        if (!version) continue;
        versions.push_back(*version);
        says.push_back(weights[i]);
        if (info.scale == Scale::kCount) continue;
        says.back() *= (of_accounts ? accounts[i] : cliques[i]) * version->whole;
      }
      const bool in_all = versions.size() == parts.size();
      if (Sum(says) > 0 && (in_all || info.scale != Scale::kCount))
        pooled[key] = MeanOf(versions, says);
    }
  }
  return pooled;
}

void AddUnmet(const Figures& other, Figures& figures) {
  Figures unmet;
  for (const auto& [key, figure] : other) {
    if (const std::optional<Figure> own = VersionIn(figures, key)) unmet.emplace(key, *own);
  }
  figures.merge(unmet);
}

CategorySet CategoriesIn(const Figures& figures) {
  CategorySet names;
  for (const auto& [key, figure] : figures) {
    for (const auto& [name, members] : key.categories) {
      if (name != "unknown") names.emplace(key.attribute, name);
    }
  }

  return names;
}

Figures PoolCategories(const Figures& figures, const CategorySet& rare) {
  Figures pooled;
  for (const auto& [old_key, figure] : figures) {
    std::map<std::string, std::uint32_t> members;
    for (const auto& [name, count] : old_key.categories)
      members[rare.contains({old_key.attribute, name}) ? kPooledCategory : name] += count;
    FigureKey key = old_key;
    key.categories.assign(members.begin(), members.end());
    if (key != old_key && key.quantity >= Quantity::kHistogram &&
        key.quantity <= Quantity::kHistogramByChance) {
      continue;
    }
    const auto [place, added] = pooled.emplace(key, figure);
    if (added) continue;
    Figure& sum = place->second;
    if (!IsOfPeople(key.quantity)) {
      AddTo(sum, figure);
      continue;
    }
    const double whole = sum.whole + figure.whole;
    sum = MeanOf({sum, figure}, {sum.whole, figure.whole});
    sum.whole = whole;
  }
  return pooled;
}

}  // namespace cliqued
