#include "results/pool_results.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "results/diagnosis.h"

namespace cliqued {
namespace {

// One thing as each crawl has it, with the crawl's weight. The weights need not sum to 1.
template <typename T>
using Versions = std::vector<std::pair<const T*, double>>;

template <typename T, typename Member>
Versions<Member> MemberOf(const Versions<T>& wholes, Member T::*member) {
  Versions<Member> members;
  for (const auto& [whole, weight] : wholes) members.emplace_back(&(whole->*member), weight);
  return members;
}

// The items of a list, gathered by `key`. A crawl that lacks one has `absent`, if that is given.
template <typename T, typename Item, typename Key>
auto ItemsOf(const Versions<T>& wholes, std::vector<Item> T::*list, Key key,
             const Item* absent = nullptr) {
  std::map<std::decay_t<std::invoke_result_t<Key, const Item&>>, Versions<Item>> items;
  for (std::size_t i = 0; i < wholes.size(); ++i) {
    for (const Item& item : wholes[i].first->*list) {
      Versions<Item>& versions = items[std::invoke(key, item)];
      for (std::size_t j = versions.size(); j < wholes.size(); ++j) {
        versions.emplace_back(absent, wholes[j].second);
      }
      versions[i].first = &item;
    }
  }
  for (auto& [name, versions] : items) {
    std::erase_if(versions, [](const auto& version) { return version.first == nullptr; });
  }
  return items;
}

// The weights of a ratio whose denominator is `base`, if every crawl has that.
template <typename T>
Versions<T> OverBase(Versions<T> versions, const auto& base) {
  const auto has_base = [&](const auto& version) { return base(*version.first).has_value(); };
  if (!std::ranges::all_of(versions, has_base)) return versions;
  for (auto& [version, weight] : versions) weight *= base(*version).value_or(0);
  return versions;
}

// Over the crawls that have an estimate.
Interval MeanOf(const Versions<Interval>& versions) {
  double weights = 0, sum = 0, below = 0, above = 0, error = 0;
  bool bounded = true;
  for (const auto& [part, weight] : versions) {
    if (!part->estimate || !(weight > 0)) continue;
    const double estimate = *part->estimate;
    weights += weight;
    sum += weight * estimate;
    below = std::hypot(below, weight * (estimate - part->low.value_or(estimate)));
    above = std::hypot(above, weight * (part->high.value_or(estimate) - estimate));
    error = std::hypot(error, weight * part->standard_error.value_or(0));
    bounded = bounded && part->low && part->high;
  }
  if (weights == 0) return {};
  if (!bounded) return {.estimate = sum / weights};
  return {sum / weights, (sum - below) / weights, (sum + above) / weights, error / weights};
}

std::optional<double> MeanOf(const Versions<std::optional<double>>& versions) {
  double weights = 0, sum = 0;
  for (const auto& [part, weight] : versions) {
    weights += *part ? weight : 0;
    sum += weight * part->value_or(0);
  }
  return weights > 0 ? std::optional(sum / weights) : std::nullopt;
}

Statistic MeanOf(const Versions<Statistic>& versions) {
  return {MeanOf(MemberOf(versions, &Statistic::interval)),
          std::ranges::any_of(versions, [](const auto& one) { return one.first->few_draws; })};
}

Homogeneity MeanOf(const Versions<Homogeneity>& versions) {
  using H = Homogeneity;
  const auto mean = [&](auto member) { return MeanOf(MemberOf(versions, member)); };
  const auto ratio = [&](Statistic H::*member, Statistic H::*chance) {
    const auto base = [&](const H& part) { return (part.*chance).interval.estimate; };
    return MeanOf(MemberOf(OverBase(versions, base), member));
  };
  return {mean(&H::homogeneous),
          mean(&H::homogeneous_by_chance),
          ratio(&H::homogeneous_ratio, &H::homogeneous_by_chance),
          mean(&H::matching_pairs),
          mean(&H::matching_pairs_by_chance),
          ratio(&H::matching_pairs_ratio, &H::matching_pairs_by_chance),
          mean(&H::with_unknown),
          mean(&H::matching_pairs_with_unknown),
          mean(&H::members_with_unknown)};
}

// What a crawl that never met a cell says of it.
const CellEstimate kUnmetCell = {
    .count = {0, 0, 0, 0}, .share = 0, .few_draws = true, .share_low = 0, .share_high = 0};

// `bases` has the crawls in the same order, with the weights of their shares.
CellEstimate MeanOf(const Versions<CellEstimate>& versions, const Versions<Estimate>& bases) {
  CellEstimate pooled{.count = MeanOf(MemberOf(versions, &CellEstimate::count))};
  std::vector<Interval> shares;
  shares.reserve(versions.size());
  Versions<Interval> weighted;
  for (std::size_t i = 0; i < versions.size(); ++i) {
    const CellEstimate& cell = *versions[i].first;
    shares.push_back({cell.share, cell.share_low, cell.share_high});
    weighted.emplace_back(&shares.back(), bases[i].second);
    pooled.draws += cell.draws;
    pooled.few_draws = pooled.few_draws || cell.few_draws;
    if (!bases[i].first->total.estimate) pooled.count = {};
  }
  const Interval share = MeanOf(weighted);
  pooled.share = share.estimate;
  pooled.share_low = share.low;
  pooled.share_high = share.high;
  return pooled;
}

class ResultPool {
 public:
  explicit ResultPool(Versions<Estimate> crawls)
      : crawls_(std::move(crawls)),
        by_cliques_(OverBase(crawls_, [](const Estimate& one) { return one.total.estimate; })),
        by_accounts_(
            OverBase(crawls_, [](const Estimate& one) { return one.population.estimate; })) {}

  void Fill(Estimate& pooled) const {
    pooled.total = MeanOf(MemberOf(crawls_, &Estimate::total));
    pooled.population = MeanOf(MemberOf(crawls_, &Estimate::population));
    pooled.by_size = Cells(&Estimate::by_size, by_cliques_);
    pooled.by_composition = Cells(&Estimate::by_composition, by_cliques_);
    std::erase_if(pooled.by_composition, [&](const CellEstimate& cell) {
      return std::ranges::count(pooled.compositions_omitted, cell.size) > 0;
    });
    pooled.largest_clique_by_node = Cells(&Estimate::largest_clique_by_node, by_accounts_);
    pooled.population_by_category = Categories();
    pooled.homogeneity_by_size = Sizes();
    pooled.by_size_group = Groups();
  }

 private:
  std::vector<CellEstimate> Cells(std::vector<CellEstimate> Estimate::*table,
                                  const Versions<Estimate>& bases) const {
    const auto name = [](const CellEstimate& one) { return std::pair(one.size, one.composition); };
    std::vector<CellEstimate> cells;
    for (const auto& [key, versions] : ItemsOf(crawls_, table, name, &kUnmetCell)) {
      CellEstimate& cell = cells.emplace_back(MeanOf(versions, bases));
      cell.size = key.first;
      cell.composition = key.second;
    }
    return cells;
  }

  std::vector<CategoryEstimate> Categories() const {
    const CategoryEstimate unmet{.accounts = kUnmetCell};
    std::vector<CategoryEstimate> categories;
    for (const auto& [name, versions] :
         ItemsOf(crawls_, &Estimate::population_by_category, &CategoryEstimate::category, &unmet)) {
      categories.push_back(
          {name, MeanOf(MemberOf(versions, &CategoryEstimate::accounts), by_accounts_)});
    }
    std::ranges::stable_sort(categories, std::greater(),
                             [](const CategoryEstimate& one) { return one.accounts.share; });
    return categories;
  }

  std::vector<SizeHomogeneity> Sizes() const {
    std::map<std::uint32_t, Versions<Homogeneity>> by_size;
    for (const auto& [crawl, weight] : by_cliques_) {
      for (const SizeHomogeneity& size : crawl->homogeneity_by_size) {
        const auto cell = std::ranges::find(crawl->by_size, size.size, &CellEstimate::size);
        const double share = cell == crawl->by_size.end() ? 0 : cell->share.value_or(0);
        by_size[size.size].emplace_back(&size.homogeneity, weight * share);
      }
    }
    std::vector<SizeHomogeneity> sizes;
    sizes.reserve(by_size.size());
    for (const auto& [size, versions] : by_size) sizes.push_back({size, MeanOf(versions)});
    return sizes;
  }

  // Those that every crawl has.
  std::vector<SizeGroup> Groups() const {
    const auto range = [](const SizeGroup& one) {
      return std::pair(one.sizes.first, one.sizes.last);
    };
    const auto counted = ItemsOf(crawls_, &Estimate::by_size_group, range);
    const auto shared = ItemsOf(by_cliques_, &Estimate::by_size_group, range);
    std::vector<SizeGroup> groups;
    for (const SizeGroup& first : crawls_.front().first->by_size_group) {
      const Versions<SizeGroup>& versions = counted.at(range(first));
      if (versions.size() < crawls_.size()) continue;
      groups.push_back({first.sizes, MeanOf(MemberOf(versions, &SizeGroup::cliques), by_cliques_)});
      const auto share = [](const SizeGroup& one) { return one.cliques.share; };
      if (first.homogeneity) Compose(OverBase(shared.at(range(first)), share), groups.back());
    }
    return groups;
  }

  static void Compose(Versions<SizeGroup> versions, SizeGroup& pooled) {
    pooled.homogeneity = Homogeneity{};
    std::erase_if(versions,
                  [](const auto& one) { return !one.first->homogeneity || !(one.second > 0); });
    if (versions.empty()) return;
    Versions<Homogeneity> homogeneity;
    for (const auto& [group, weight] : versions) {
      if (group->homogeneity) homogeneity.emplace_back(&*group->homogeneity, weight);
    }
    pooled.homogeneity = MeanOf(homogeneity);

    const MemberShare unmet{.share = {{0, 0, 0, 0}, true}, .by_chance = 0};
    for (const auto& [name, parts] :
         ItemsOf(versions, &SizeGroup::members, &MemberShare::category, &unmet)) {
      pooled.members.push_back({name, MeanOf(MemberOf(parts, &MemberShare::share)),
                                MeanOf(MemberOf(parts, &MemberShare::by_chance))});
    }
    std::ranges::stable_sort(pooled.members, std::greater(), &MemberShare::by_chance);

    auto histograms = ItemsOf(versions, &SizeGroup::histogram, &CategoryHistogram::category);
    for (const MemberShare& members : pooled.members) {
      const Versions<CategoryHistogram>& parts = histograms[members.category];
      if (!parts.empty()) pooled.histogram.push_back(Histogram(parts));
    }
  }

  // From the crawls that have the finest bins.
  static CategoryHistogram Histogram(Versions<CategoryHistogram> versions) {
    using Bin = CategoryHistogram::Bin;
    const auto bins = [](const auto& one) { return one.first->bins.size(); };
    CategoryHistogram pooled = *std::ranges::max(versions, {}, bins).first;
    std::erase_if(versions, [&](const auto& one) { return bins(one) < pooled.bins.size(); });
    for (std::size_t i = 0; i < pooled.bins.size(); ++i) {
      Versions<Bin> parts;
      for (const auto& [part, weight] : versions) parts.emplace_back(&part->bins[i], weight);
      pooled.bins[i].share = MeanOf(MemberOf(parts, &Bin::share));
      pooled.bins[i].by_chance = MeanOf(MemberOf(parts, &Bin::by_chance));
    }
    return pooled;
  }

  const Versions<Estimate> crawls_;
  const Versions<Estimate> by_cliques_;
  const Versions<Estimate> by_accounts_;
};

// The crawls that stand highest are pooled: an exact one leaves the others nothing to add.
int StandingOf(const Estimate& part) {
  if (!part.total.low) return 0;
  return part.known_cliques == part.total.high && part.known_cliques == part.total.low ? 2 : 1;
}

// Each crawl's draws, over the share of the cliques that it has not counted exactly. Its own
// variance would not do, since a crawl that missed the hubs has a low estimate and a low variance.
void WeighByUnseen(Versions<Estimate>& crawls) {
  constexpr double kLeastUnseen = 1e-3;
  const double total = MeanOf(MemberOf(crawls, &Estimate::total)).estimate.value_or(0);
  if (!(total > 0)) return;
  for (auto& [crawl, weight] : crawls) {
    weight /= std::max(kLeastUnseen, 1 - crawl->known_cliques.value_or(0) / total);
  }
}

// Nothing else in a result shows that it is of another network, or of one with another cap.
void WarnIfApart(std::span<const Estimate> parts, Estimate& pooled) {
  const auto apart = [&](const Estimate& part) {
    return std::ranges::any_of(parts, [&](const Estimate& other) {
      return part.total.high && other.total.low > part.total.high;
    });
  };
  if (std::ranges::none_of(parts, apart)) return;
  pooled.warnings.push_back(
      {"parts_disagree",
       "The intervals of some crawls' totals do not overlap, so the pooled one may be "
       "wrong. Check that they are of one network and have the same source.max_neighbors."});
}

void AddEffort(const Estimate& part, Estimate& pooled) {
  pooled.seeds.insert(pooled.seeds.end(), part.seeds.begin(), part.seeds.end());
  pooled.draws += part.draws;
  pooled.sampled_draws += part.sampled_draws;
  pooled.lists += part.lists;
  pooled.requests += part.requests;
  pooled.excluded += part.excluded;
  if (pooled.walk && part.walk) pooled.walk->chains += part.walk->chains;
  if (part.state != "stopped") pooled.state = part.state;
  if (part.stop_reason != pooled.stop_reason || part.stop_target != pooled.stop_target) {
    pooled.stop_reason.reset();
    pooled.stop_target.reset();
  }
  if (pooled.fetched && part.fetched && part.fetched->first) {
    pooled.fetched->first = std::min(pooled.fetched->first, part.fetched->first);
    pooled.fetched->last = std::max(pooled.fetched->last, part.fetched->last);
  } else {
    pooled.fetched.reset();
  }
}

void AddFindings(const Estimate& part, Estimate& pooled) {
  pooled.provisional = pooled.provisional || part.provisional;
  pooled.known_cliques = std::max(pooled.known_cliques, part.known_cliques);
  for (const Notice& warning : part.warnings) {
    if (std::ranges::count(pooled.warnings, warning.code, &Notice::code) > 0) continue;
    pooled.warnings.push_back(warning);
  }
  for (const std::uint32_t size : part.compositions_omitted) {
    std::vector<std::uint32_t>& omitted = pooled.compositions_omitted;
    const auto place = std::ranges::lower_bound(omitted, size);
    if (place == omitted.end() || *place != size) omitted.insert(place, size);
  }
}

}  // namespace

Estimate PoolResults(std::span<const Estimate> parts) {
  if (parts.size() == 1) return parts.front();
  const Estimate& best = *std::ranges::max_element(parts, {}, StandingOf);
  Estimate pooled = best;
  Versions<Estimate> crawls;
  for (const Estimate& part : parts) {
    if (&part != &best) AddEffort(part, pooled);
    if (StandingOf(part) < StandingOf(best)) continue;
    AddFindings(part, pooled);
    crawls.emplace_back(&part, std::max(1.0, static_cast<double>(part.draws)));
  }
  WeighByUnseen(crawls);
  WarnIfApart(parts, pooled);
  ResultPool(std::move(crawls)).Fill(pooled);
  pooled.saturation = {};
  pooled.precision = {.relative_error = RelativeError(pooled.total)};
  WarnOfFewDraws(pooled);
  std::erase_if(pooled.warnings, [](const Notice& old) { return old.code == "merged_results"; });
  pooled.warnings.push_back(
      {"merged_results",
       std::string("The crawls were pooled from their results, on trust that they are of the same "
                   "network, so intervals are a little wide. ") +
           (pooled.by_size_group.size() < best.by_size_group.size()
                ? "Size groups that some results lack are left out. "
                : "") +
           "Merge their stores if you have them."});
  return pooled;
}

}  // namespace cliqued
