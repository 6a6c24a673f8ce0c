#include "cli/dry_run/crawl_cost.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>

#include "cli/settings/plan_from_settings.h"
#include "cli/settings/settings.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr double kNoLimit = std::numeric_limits<double>::infinity();

// What the crawl would find out for itself. The cases span the graphs of docs/accuracy.md.
struct Case {
  double egonet_thin;
  // The draws that reach a relative error of 0.1.
  double egonets;
  double ties_of_chains;
  double ties_of_multistart;
  double accounts;
  double meetings_in_a_run;  // Chains that meet once tend to meet again at once.
  double ids_for_a_start;    // The uniform draws of accounts that are worth one draw by length.
};

constexpr Case kCheap = {20, 400, 8'000, 2'000, kFewAccounts, 5, 2.5};
constexpr Case kCostly = {40, 6'000, 100'000, 50'000, kManyAccounts, 20, 12};

constexpr double kShareOfTiesCounted = 0.25;  // The others' common neighbours are not fetched.
constexpr double kStepsOfAWalk = 4;
// Chains of n steps in all, on lists of length l, meet about n^2 l / (2 N) times.
constexpr double kMeetingsForATenth = 1100;
constexpr double kMeetingsForACount = 60;

double NumberOr(const Settings& settings, std::string_view key, double fallback) {
  return ParseReal(settings.OptionalText(key).value_or("")).value_or(fallback);
}

double StepsPerDraw(const Case& guess, const Settings& settings, Method method) {
  const DesignTraits& design = TraitsOf(method.design);
  if (design.chains)
    return NumberOr(settings, "sampling.thin", method.unit == Unit::kTie ? 1 : guess.egonet_thin);
  return design.walks && method.unit == Unit::kEgo ? 2 : 1;
}

double RequestsForLists(double lists, const Settings& settings, const NetworkGuess& network) {
  return std::min(lists, PopulationFrom(settings).value_or(kNoLimit)) * network.requests_per_list;
}

double RequestsForDraws(double draws, const Case& guess, const Settings& settings, Method method,
                        const NetworkGuess& network) {
  const DesignTraits& design = TraitsOf(method.design);
  const bool ties = method.unit == Unit::kTie;
  const double lists_per_draw =
      StepsPerDraw(guess, settings, method) +
      (ties ? network.common_neighbors * kShareOfTiesCounted : network.list_length);
  if (design.chains) {
    const double burn_in =
        NumberOr(settings, "sampling.chains", 1) * NumberOr(settings, "sampling.burn_in", 0);
    return RequestsForLists(burn_in + draws * lists_per_draw, settings, network);
  }
  const double lists = RequestsForLists(draws * lists_per_draw, settings, network);
  if (!design.walks) return lists;
  // The walks and the draws from the frame are balanced as StartTuner balances them.
  const double start =
      guess.ids_for_a_start / network.listing_share / std::max(1.0, network.lookups_per_request);
  const double starts_per_draw = ties ? std::sqrt((start + 1) * lists_per_draw) / kStepsOfAWalk
                                      : std::sqrt(start * (start + lists_per_draw));
  return network.requests_to_list_frame + lists + draws * starts_per_draw;
}

}  // namespace

Method MethodOf(const Settings& settings) {
  const Design design = DesignFrom(settings);
  return {design, UnitFrom(settings, design)};
}

bool NeedsMeetings(const Settings& settings, Method method) {
  return TraitsOf(method.design).chains && !PopulationFrom(settings);
}

std::optional<CostRange> CostOfTarget(const Settings& settings, Method method,
                                      const NetworkGuess& network) {
  const std::optional<double> error = settings.OptionalNumber("stop.relative_error");
  if (!error) return std::nullopt;
  const auto for_a_tenth = [&](const Case& guess) {
    if (method.unit == Unit::kEgo) return guess.egonets;
    return TraitsOf(method.design).chains ? guess.ties_of_chains : guess.ties_of_multistart;
  };
  const auto cost = [&](const Case& guess) {
    const double precision = std::pow(0.1 / *error, 2);
    double draws = std::max(for_a_tenth(kCheap), for_a_tenth(guess) * precision);
    if (NeedsMeetings(settings, method)) {
      const double meetings = kMeetingsForATenth * precision * guess.meetings_in_a_run;
      const double steps = std::sqrt(2 * guess.accounts * meetings / network.list_length);
      draws = std::max(draws, steps / StepsPerDraw(guess, settings, method));
    }
    return RequestsForDraws(draws, guess, settings, method, network);
  };
  return CostRange{cost(kCheap), cost(kCostly)};
}

double MostAccountsCounted(double requests, const Settings& settings, const NetworkGuess& network) {
  const Method method = MethodOf(settings);
  const auto cost = [&](double draws) {
    return RequestsForDraws(draws, kCheap, settings, method, network);
  };
  const double draws = std::max(0.0, (requests - cost(0)) / (cost(1) - cost(0)));
  const double steps = draws * StepsPerDraw(kCheap, settings, method);
  return steps * steps * network.list_length / (2 * kMeetingsForACount);
}

std::optional<Budget> FirstBudget(const Settings& settings, const NetworkGuess& network) {
  std::optional<Budget> first;
  const auto consider = [&](const std::string& setting, const auto& requests_of) {
    if (!settings.Has(setting)) return;
    const CostRange cost = {requests_of(kCheap), requests_of(kCostly)};
    if (!first) first = {setting, cost};
    if (cost.low < first->cost.low) first->setting = setting;
    first->cost = {std::min(first->cost.low, cost.low), std::min(first->cost.high, cost.high)};
  };
  consider("stop.draws", [&](const Case& guess) {
    return RequestsForDraws(NumberOr(settings, "stop.draws", kNoLimit), guess, settings,
                            MethodOf(settings), network);
  });
  consider("stop.lists", [&](const Case&) {
    return RequestsForLists(NumberOr(settings, "stop.lists", kNoLimit), settings, network);
  });
  consider("stop.requests",
           [&](const Case&) { return NumberOr(settings, "stop.requests", kNoLimit); });
  consider("stop.duration", [&](const Case&) {
    const std::chrono::duration<double> duration = settings.Duration("stop.duration");
    return duration.count() * network.requests_per_second;
  });
  return first;
}

}  // namespace cliqued
