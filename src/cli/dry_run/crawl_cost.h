#pragma once

#include <optional>

namespace cliqued {

class Settings;

// What a few lists show of a network.
struct NetworkGuess {
  double list_length = 0;       // Of an account that a walk visits.
  double common_neighbors = 0;  // Of two accounts that are tied.
  double requests_per_list = 1;
  double requests_per_second = 1;
};

struct CrawlCost {
  double requests = 0;
  double seconds = 0;
};

// A cheap and a costly case, on a network so large that no list is needed twice. They are the same
// where the settings leave nothing open.
struct CostRange {
  CrawlCost low;
  CrawlCost high;
};

// Nothing if the crawl has no stop rule.
std::optional<CostRange> GuessCost(const Settings& settings, const NetworkGuess& network);

}  // namespace cliqued
