#include "results/compare/comparison.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "cliqued/base/error.h"
#include "results/figures/intervals.h"
#include "results/figures/layout.h"
#include "results/figures/pool.h"
#include "results/merge/merge.h"
#include "results/merge/subject.h"
#include "results/targets.h"
#include "results/warnings.h"

namespace cliqued {
namespace {

// One figure of one result.
struct Side {
  Statistic shown;
  const Figure* figure;
  bool derived = false;  // Its interval is made of two others, and not from its own moments.

  double value() const { return *shown.interval.estimate; }
  double below() const { return value() - *shown.interval.low; }
  double above() const { return *shown.interval.high - value(); }
};

bool IsDerived(const FigureKey& key) {
  const Scale scale = InfoOf(key.quantity).scale;
  return scale != Scale::kCount && scale != Scale::kShare;
}

// The logarithm of a count, to first order.
Side InLogarithms(Side side, Figure& figure) {
  const double value = side.value();
  figure = *side.figure;
  Moments& moments = figure.moments;
  moments.variance /= value * value;
  moments.unseen = std::log1p(moments.unseen / value);
  side.shown.interval = {std::log(value), std::log(*side.shown.interval.low),
                         std::log(*side.shown.interval.high), std::sqrt(moments.variance)};
  return {side.shown, &figure};
}

// Where both variances rest on enough draws, the interval is Welch's, lengthened for the skew that
// is left in the difference. Otherwise it is made of the two intervals' sides (Zou and Donner
// 2008). The sides of results that may share draws are added, which holds however their errors go
// together.
Statistic Difference(const Side& a, const Side& b, bool independent, double confidence) {
  if (!a.shown.interval.estimate || !b.shown.interval.estimate) return {};
  const double difference = a.value() - b.value();
  const bool few = a.shown.few_draws || b.shown.few_draws;
  if (!a.shown.interval.low || !b.shown.interval.low) return {{.estimate = difference}, few};
  const auto both = [independent](double one, double other) {
    return independent ? std::hypot(one, other) : one + other;
  };
  const double error = both(a.shown.interval.standard_error.value_or(0),
                            b.shown.interval.standard_error.value_or(0));
  std::array moments = {a.figure->moments, b.figure->moments};
  const auto is_plain = [](const Moments& one) { return one.variance > 0 && one.unseen == 0; };
  const bool allowance = a.figure->unseen_below > 0 || b.figure->unseen_below > 0;
  if (few || !independent || a.derived || allowance || !std::ranges::all_of(moments, is_plain)) {
    return {{difference, difference - both(a.below(), b.above()),
             difference + both(a.above(), b.below()), error},
            few};
  }
  moments[1].skewness *= -1;
  Moments sum = Blend(moments, std::array{1.0, 1.0});
  sum.estimate = 0;
  sum.floor = -HUGE_VAL;
  const Interval about_zero = IntervalOf(sum, confidence);
  return {{difference, difference + *about_zero.low, difference + *about_zero.high, error}};
}

Statistic Ratio(const Side& a, const Side& b, bool independent, double confidence) {
  const Interval& top = a.shown.interval;
  const Interval& bottom = b.shown.interval;
  if (!top.estimate || !(bottom.estimate > 0)) return {};
  const double ratio = *top.estimate / *bottom.estimate;
  const bool few = a.shown.few_draws || b.shown.few_draws;
  if (!top.low || !(bottom.low > 0)) return {{.estimate = ratio}, few};
  if (!(top.low > 0)) return {{ratio, 0, *top.high / *bottom.low}, few};
  std::array<Figure, 2> figures;
  const Interval log =
      Difference(InLogarithms(a, figures[0]), InLogarithms(b, figures[1]), independent, confidence)
          .interval;
  return {{ratio, ratio * std::exp(*log.low - *log.estimate),
           ratio * std::exp(*log.high - *log.estimate), ratio * *log.standard_error},
          few};
}

[[noreturn]] void RefuseToCompare(const Part& a, const Part& b, std::string_view reason) {
  throw InputError(fmt::format("cannot compare {} and {}: {}", a.name, b.name, reason));
}

// Crawls of one source with one seed make the same draws, until they meet a change in it. Imported
// egonets have no seed, so theirs may be the same unless their sources differ.
bool MayShareDraws(const Estimate& a, const Estimate& b) {
  if (IsCensus(a) || IsCensus(b) || !MayHaveOneSource(a, b)) return false;
  if (a.seeds.empty() && b.seeds.empty()) return a.total == b.total || a.by_size == b.by_size;
  return std::ranges::find_first_of(a.seeds, b.seeds) != a.seeds.end();
}

void AddWarnings(const Part& a, const Part& b, bool independent, Estimate& difference) {
  const Estimate& one = a.result.estimate;
  const Estimate& other = b.result.estimate;
  if (!independent) {
    Warn(difference, Warning::kSameDraws,
         "The two crawls had the same source and seed, so they may share draws, and the intervals "
         "are as wide as any dependence could require. Give each wave its own sampling.seed.");
  }
  if (IsExact(one) && IsExact(other)) {
    Warn(difference, Warning::kNoSamplingError,
         "Both networks were counted whole, so the differences have no sampling error. That is not "
         "the same as no noise: two networks that one process made would differ too.");
  }
  const auto has_singletons = [](const Estimate& of) {
    return !of.by_size.empty() && of.by_size.front().size == 1;
  };
  if (one.design != other.design && has_singletons(one) != has_singletons(other)) {
    Warn(difference, Warning::kOtherPopulations,
         "Only one result has accounts without ties, as cliques of size 1, which may be due to its "
         "design. Compare the sizes from 2, and not the totals or the shares of them.");
  }
  for (const auto& [label, of] : {std::pair{"A", &one}, {"B", &other}}) {
    for (const Notice& notice : of->warnings)
      difference.warnings.push_back({notice.code, fmt::format("In {}: {}", label, notice.message)});
  }
}

}  // namespace

Comparison Compare(Part a, Part b) {
  if (const auto unlike = DifferenceOfQuestions(a.result.estimate, b.result.estimate))
    RefuseToCompare(a, b, *unlike + ", so they answer different questions");
  const bool independent = !MayShareDraws(a.result.estimate, b.result.estimate);
  // A file does not change between two crawls.
  if (!independent && (!a.result.estimate.fetched ||
                       a.result.estimate.total.estimate == b.result.estimate.total.estimate)) {
    RefuseToCompare(a, b, "they are reports of one sample, with the same source and sampling.seed");
  }
  std::array parts = {std::move(a), std::move(b)};
  PoolRareCategories(parts);
  auto& [first, second] = parts;
  const Estimate& asked = first.result.estimate;
  const Estimate blank = {.cliques = asked.cliques,
                          .max_order = asked.max_order,
                          .confidence = asked.confidence,
                          .by_size_group = SharedGroups({&first.result, &second.result}),
                          .attribute = asked.attribute,
                          .assumptions = asked.assumptions,
                          .more_attributes = asked.more_attributes};
  Comparison comparison = {first.name, second.name, asked, second.result.estimate, blank, blank};
  AddWarnings(first, second, independent, comparison.difference);

  AddUnmet(second.result.figures, first.result.figures);
  AddUnmet(first.result.figures, second.result.figures);
  const Figures of_a = Reconciled(std::move(first.result.figures));
  const Figures of_b = Reconciled(std::move(second.result.figures));
  comparison.b.confidence = blank.confidence;
  const Intervals in_a(of_a, comparison.a);
  const Intervals in_b(of_b, comparison.b);
  Figures places = of_a;
  for (const auto& [key, figure] : of_b) {
    Figure& place = places.emplace(key, figure).first->second;
    place.moments.estimate = std::max(place.moments.estimate, figure.moments.estimate);
  }
  std::vector<std::uint32_t> omitted;
  std::ranges::set_union(asked.compositions_omitted, comparison.b.compositions_omitted,
                         std::back_inserter(omitted));
  const auto fill = [&](Estimate& estimate, const auto& value) {
    estimate.by_size_group = blank.by_size_group;
    estimate.compositions_omitted = omitted;
    LayOut(
        places,
        [&](const FigureKey& key) {
          return value(key, Side{in_a.Of(key), Find(of_a, key), IsDerived(key)},
                       Side{in_b.Of(key), Find(of_b, key)});
        },
        estimate);
  };
  fill(comparison.a, [](const FigureKey&, const Side& one, const Side&) { return one.shown; });
  fill(comparison.b, [](const FigureKey&, const Side&, const Side& other) { return other.shown; });
  fill(comparison.difference, [&](const FigureKey&, const Side& one, const Side& other) {
    return Difference(one, other, independent, blank.confidence);
  });
  fill(comparison.ratio, [&](const FigureKey& key, const Side& one, const Side& other) {
    const bool count = InfoOf(key.quantity).scale == Scale::kCount;
    return count ? Ratio(one, other, independent, blank.confidence) : Statistic{};
  });
  return comparison;
}

}  // namespace cliqued
