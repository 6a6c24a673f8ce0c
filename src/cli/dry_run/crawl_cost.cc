#include "dry_run/crawl_cost.h"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <cmath>
#include <limits>

#include "settings/settings.h"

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
constexpr Case kCostly = {40, 3'000, 60'000};

constexpr double kShareOfTiesCounted = 0.25;  // The others' common neighbours are not fetched.

double NumberOr(const Settings& settings, std::string_view key, double fallback) {
  const bool is_number = settings.Has(key) && std::isdigit(settings.Text(key).front()) != 0;
  return is_number ? std::stod(settings.Text(key)) : fallback;
}

CrawlCost CostOf(const Case& guess, const Settings& settings, const NetworkGuess& network) {
  const bool ties = settings.Text("sampling.unit") == "tie";
  const bool walk = settings.Text("sampling.design").ends_with("rw");
  const double burn_in =
      NumberOr(settings, "sampling.chains", 1) * NumberOr(settings, "sampling.burn_in", 0);
  const double thin = NumberOr(settings, "sampling.thin", ties ? 1 : guess.egonet_thin);
  const double lists_first = walk ? burn_in : 0;
  const double lists_per_draw =
      (walk ? thin : 1) +
      (ties ? network.common_neighbors * kShareOfTiesCounted : network.list_length);

  double draws = NumberOr(settings, "stop.draws", kNoLimit);
  if (const auto error = settings.OptionalNumber("stop.relative_error")) {
    const double for_a_tenth = ties ? guess.ties_for_a_tenth : guess.egonets_for_a_tenth;
    const double least = ties ? kCheap.ties_for_a_tenth : kCheap.egonets_for_a_tenth;
    draws = std::min(draws, std::max(least, for_a_tenth * std::pow(0.1 / *error, 2)));
  }
  const double lists =
      std::min({lists_first + draws * lists_per_draw, NumberOr(settings, "stop.lists", kNoLimit),
                NumberOr(settings, "sampling.population", kNoLimit)});
  double requests =
      std::min(lists * network.requests_per_list, NumberOr(settings, "stop.requests", kNoLimit));
  if (settings.Has("stop.duration")) {
    const std::chrono::duration<double> duration = settings.Duration("stop.duration");
    requests = std::min(requests, duration.count() * network.requests_per_second);
  }
  return {.requests = requests, .seconds = requests / network.requests_per_second};
}

}  // namespace

std::optional<CostRange> GuessCost(const Settings& settings, const NetworkGuess& network) {
  const CostRange range = {CostOf(kCheap, settings, network), CostOf(kCostly, settings, network)};
  return std::isfinite(range.high.requests) ? std::optional(range) : std::nullopt;
}

}  // namespace cliqued
