#pragma once

#include <optional>
#include <string>

namespace cliqued {

class Settings;

// What a few lists show of a network.
struct NetworkGuess {
  double list_length = 0;       // Of an account that a walk visits.
  double common_neighbors = 0;  // Of two accounts that are tied.
  double requests_per_list = 1;
  double requests_per_second = 1;
};

// The requests of a cheap and of a costly case, on a network so large that no list is needed twice.
// They are the same where the settings leave nothing open.
struct CostRange {
  double low = 0;
  double high = 0;
};

struct Budget {
  std::string setting;
  CostRange cost;
};

// What the target of precision costs, whatever the budgets. Nothing if there is none.
std::optional<CostRange> CostOfTarget(const Settings& settings, const NetworkGuess& network);

// The budget that runs out first, if any is set.
std::optional<Budget> FirstBudget(const Settings& settings, const NetworkGuess& network);

}  // namespace cliqued
