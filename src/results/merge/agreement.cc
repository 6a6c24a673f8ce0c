#include "results/merge/agreement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "cliqued/base/error.h"
#include "results/merge/subject.h"
#include "results/targets.h"
#include "results/warnings.h"
#include "stats/sum.h"

namespace cliqued {
namespace {

constexpr double kFalseAlarms = 0.01;  // Of the test that parts agree on one figure.

// Whether two independent figures are further apart than their intervals allow (Zou and Donner,
// 2008).
bool AreApart(const Interval& one, const Interval& other) {
  const bool in_order = *one.estimate < *other.estimate;
  const Interval& lower = in_order ? one : other;
  const Interval& upper = in_order ? other : one;
  const double reach = std::hypot(*lower.high - *lower.estimate, *upper.estimate - *upper.low);
  return *upper.estimate - *lower.estimate > reach + 1e-9 * *upper.estimate;
}

// Compares each part with the rest, among those that are large enough for their intervals to hold.
std::optional<Notice> DisagreementOn(const FigureKey& key, std::string_view what,
                                     std::span<const Part> parts, std::span<const double> weights) {
  std::vector<Moments> figures;
  std::vector<double> says;
  std::vector<const Part*> tested;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto& [estimate, table] = parts[i].result;
    const Figure* const figure = Find(table, key);
    if (figure == nullptr || weights[i] == 0) continue;
    const bool sound = HasMixed(estimate) && figure->moments.freedom >= 1 &&
                       static_cast<double>(estimate.draws) >= LeastDrawsFor(estimate);
    if (!sound && !IsCensus(estimate)) continue;
    figures.push_back(figure->exact ? Moments::Exact(figure->moments.estimate) : figure->moments);
    says.push_back(weights[i]);
    tested.push_back(&parts[i]);
  }
  if (figures.size() < 2) return std::nullopt;
  const double confidence = 1 - kFalseAlarms / static_cast<double>(figures.size());
  for (std::size_t i = 0; i < figures.size(); ++i) {
    std::vector<Moments> others = figures;
    std::vector<double> shares = says;
    others[i].floor = shares[i] = 0;
    const double sum = Sum(shares);
    for (double& share : shares) share /= sum;
    const Interval own = IntervalOf(figures[i], confidence);
    const Interval rest = IntervalOf(Blend(others, shares), confidence);
    if (!own.low || !rest.low || !AreApart(own, rest)) continue;
    const double scale = InfoOf(key.quantity).scale == Scale::kCount ? 1 : 100;
    return NoticeOf(
        Warning::kPartsDisagree,
        fmt::format("The crawl with seed {} finds about {:.0f}{} and the rest {:.0f}, which their "
                    "errors cannot explain. They may have measured different parts of the network, "
                    "or different times, so the merged intervals do not hold. Report each alone.",
                    fmt::join(tested[i]->result.estimate.seeds, ", "), scale * *own.estimate, what,
                    scale * *rest.estimate));
  }
  return std::nullopt;
}

[[noreturn]] void Refuse(const Part& one, const Part& other, std::string_view reason) {
  throw InputError(fmt::format("cannot merge {} and {}: {}", one.name, other.name, reason));
}

}  // namespace

void RequireMergeable(std::span<const Part> parts) {
  std::map<std::uint64_t, const Part*> by_seed;
  for (const Part& part : parts) {
    const Estimate& estimate = part.result.estimate;
    if (estimate.design == "exact")
      throw InputError(part.name + " is an exact count, which cannot be merged with a crawl");
    if (estimate.seeds.empty()) {
      throw InputError(fmt::format(
          "{} is of imported egonets, which cannot be merged. If they are parts of one sample, "
          "import them into one store",
          part.name));
    }
    for (const Part& earlier : parts.first(&part - parts.data())) {
      if (const auto difference = DifferenceOfSubjects(earlier.result.estimate, estimate))
        Refuse(earlier, part, *difference);
    }
    for (const std::uint64_t seed : estimate.seeds) {
      const auto [other, is_new] = by_seed.emplace(seed, &part);
      if (is_new) continue;
      Refuse(*other->second, part,
             fmt::format("both have sampling.seed {}, so they repeat the same draws", seed));
    }
  }
}

void RequireWholeCensus(std::span<const Part> parts) {
  const auto read = [](const Estimate& estimate) {
    const Excluded& out = estimate.excluded;
    return estimate.lists -
           std::min(estimate.lists, out.hidden + out.gone + out.over_cap + out.failed);
  };
  for (const Part& census : parts) {
    const Estimate& whole = census.result.estimate;
    if (!IsCensus(whole)) continue;
    for (const Part& part : parts) {
      const Figure* const total = Find(part.result.figures, {Quantity::kTotal});
      const bool more_cliques = total != nullptr && total->moments.floor > whole.total.high;
      if (&part == &census || (!more_cliques && read(part.result.estimate) <= whole.lists))
        continue;
      Refuse(census, part,
             "the first read all that its walks could reach, and the second has seen more, so they "
             "measure different populations. Report each alone; the counts of separate components "
             "add up");
    }
  }
}

std::optional<Notice> Disagreement(std::span<const Part> parts, std::span<const double> weights) {
  std::vector<std::pair<FigureKey, std::string_view>> tests = {
      {{Quantity::kPopulation}, " accounts"}, {{Quantity::kTotal}, " cliques"}};
  const std::vector<SizeGroup>& groups = parts.front().result.estimate.by_size_group;
  const auto fullest = std::ranges::max_element(
      groups, {}, [](const SizeGroup& group) { return group.cliques.share; });
  if (fullest != groups.end()) {
    tests.emplace_back(
        FigureKey{Quantity::kMatchingPairs, fullest->sizes.first, fullest->sizes.last},
        "% of pairs matching");
  }
  for (const auto& [key, what] : tests) {
    if (auto notice = DisagreementOn(key, what, parts, weights)) return notice;
  }
  return std::nullopt;
}

bool HasMixed(const Estimate& estimate) {
  const std::vector<Notice>& warnings = estimate.warnings;
  return !estimate.provisional &&
         std::count(warnings.begin(), warnings.end(), Warning::kChainsNotMixed) == 0;
}

}  // namespace cliqued
