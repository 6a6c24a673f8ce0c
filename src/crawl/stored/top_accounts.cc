#include "crawl/stored/top_accounts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string_view>

#include "crawl/stored/clique_sample.h"
#include "stats/sum.h"

namespace cliqued::inline stored {
namespace {

constexpr std::uint64_t kCliquesPerSizeGroup = 3000;
constexpr double kMostEgos = 400;
constexpr double kMostTies = 8000;

// The account found in most of a sample's cliques is partly so by luck. The estimate is therefore
// the share, in each group of draws, of the account that the other groups put first. That is too
// low where none stands out, so the upper bound allows for the share of the sample's own first.
std::optional<Figure> TopShareOf(std::span<const WeightedClique> cliques, std::size_t groups) {
  std::vector<double> all(groups);
  std::map<std::string_view, std::vector<double>> by_account;
  for (const WeightedClique& clique : cliques) {
    all[clique.group] += clique.weight;
    for (const std::string& member : clique.members)
      by_account.try_emplace(member, groups).first->second[clique.group] += clique.weight;
  }
  if (!(Sum(all) > 0)) return std::nullopt;
  std::vector<double> own_first(groups);
  std::vector<double> others_first(groups);
  std::vector<double> most_in_others(groups);
  for (const auto& [id, weights] : by_account) {
    const double sum = Sum(weights);
    if (sum > Sum(own_first)) own_first = weights;
    for (std::size_t group = 0; group < groups; ++group) {
      if (sum - weights[group] <= most_in_others[group]) continue;
      most_in_others[group] = sum - weights[group];
      others_first[group] = weights[group];
    }
  }
  const Moments own = LinearizedEstimate::Ratio(own_first, all).ToMoments();
  const auto met = static_cast<double>(groups - std::ranges::count(all, 0.0));
  const auto sampled = static_cast<double>(cliques.size());
  const Support support{sampled, 2 * met};
  Figure figure{.moments = LinearizedEstimate::Ratio(others_first, all).ToMoments(),
                .support = support,
                .whole_support = support,
                .trials = sampled};
  const double lead = own.estimate - figure.moments.estimate;
  figure.moments.unseen =
      std::max(0.0, lead) + 2 * std::sqrt(std::max(0.0, own.variance - figure.moments.variance));
  return figure;
}

}  // namespace

void EstimateTopAccounts(const OpenedStore& opened, Result& result) {
  Estimate estimate = result.estimate;
  if (estimate.by_size_group.empty() || !AllOf(result.figures, Quantity::kTopAccountShare).empty())
    return;
  estimate.total.estimate = 1;
  const std::vector<WeightedClique> sample =
      SampleCliques(opened, estimate, kCliquesPerSizeGroup * estimate.by_size_group.size(),
                    estimate.unit == "tie" ? kMostTies : kMostEgos);
  std::size_t groups = 0;
  for (const WeightedClique& clique : sample)
    groups = std::max<std::size_t>(groups, clique.group + 1);
  const auto size = [](const WeightedClique& clique) { return clique.members.size(); };
  for (const SizeGroup& group : estimate.by_size_group) {
    const std::span cliques(std::ranges::lower_bound(sample, group.sizes.first, {}, size),
                            std::ranges::upper_bound(sample, group.sizes.last, {}, size));
    if (const std::optional<Figure> share = TopShareOf(cliques, groups))
      result.figures[{Quantity::kTopAccountShare, group.sizes.first, group.sizes.last}] = *share;
  }
}

}  // namespace cliqued::inline stored
