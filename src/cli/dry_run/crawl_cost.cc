#include "cli/dry_run/crawl_cost.h"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <cmath>
#include <limits>

#include "cli/settings/plan_from_settings.h"
#include "cli/settings/settings.h"

namespace cliqued {
namespace {

constexpr double kNoLimit = std::numeric_limits<double>::infinity();

// What the crawl would find out for itself.
struct Case {
  double egonet_thin;
  double egonets_for_a_tenth;  // The draws that reach a relative error of 0.1.
  double ties_for_a_tenth;
};

constexpr Case kCheap = {20, 400, 8'000};
constexpr Case kCostly = {40, 6'000, 100'000};

constexpr double kShareOfTiesCounted = 0.25;  // The others' common neighbours are not fetched.

double NumberOr(const Settings& settings, std::string_view key, double fallback) {
  const bool is_number = settings.Has(key) && std::isdigit(settings.Text(key).front()) != 0;
  return is_number ? std::stod(settings.Text(key)) : fallback;
}

double RequestsForLists(double lists, const Settings& settings, const NetworkGuess& network) {
  return std::min(lists, PopulationFrom(settings).value_or(kNoLimit)) * network.requests_per_list;
}

double RequestsForDraws(double draws, const Case& guess, const Settings& settings,
                        const NetworkGuess& network) {
  const bool ties = UnitFrom(settings) == Unit::kTie;
  const bool walk = TraitsOf(DesignFrom(settings)).chains;
  const double burn_in =
      NumberOr(settings, "sampling.chains", 1) * NumberOr(settings, "sampling.burn_in", 0);
  const double thin = NumberOr(settings, "sampling.thin", ties ? 1 : guess.egonet_thin);
  const double lists_first = walk ? burn_in : 0;
  const double lists_per_draw =
      (walk ? thin : 1) +
      (ties ? network.common_neighbors * kShareOfTiesCounted : network.list_length);
  return RequestsForLists(lists_first + draws * lists_per_draw, settings, network);
}

}  // namespace

std::optional<CostRange> CostOfTarget(const Settings& settings, const NetworkGuess& network) {
  const std::optional<double> error = settings.OptionalNumber("stop.relative_error");
  if (!error) return std::nullopt;
  const bool ties = UnitFrom(settings) == Unit::kTie;
  const auto for_a_tenth = [ties](const Case& guess) {
    return ties ? guess.ties_for_a_tenth : guess.egonets_for_a_tenth;
  };
  const auto cost = [&](const Case& guess) {
    const double draws = for_a_tenth(guess) * std::pow(0.1 / *error, 2);
    return RequestsForDraws(std::max(for_a_tenth(kCheap), draws), guess, settings, network);
  };
  return CostRange{cost(kCheap), cost(kCostly)};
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
    return RequestsForDraws(NumberOr(settings, "stop.draws", kNoLimit), guess, settings, network);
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
