#pragma once

#include <optional>
#include <string>

#include "cliqued/sampling/plan.h"

namespace cliqued {

class Settings;

// What a few lists show of a network.
struct NetworkGuess {
  double list_length = 0;       // Of an account that a walk visits.
  double common_neighbors = 0;  // Of two accounts that are tied.
  double requests_per_list = 1;
  double requests_per_second = 1;
  // Of its frame, if it has one.
  bool has_frame = false;
  double listing_share = 0.5;  // The ids whose accounts list somebody.
  double lookups_per_request = 0;
  double requests_to_list_frame = 0;
};

struct Method {
  Design design;
  Unit unit;
};

Method MethodOf(const Settings& settings);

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

// The sizes of network that the cheap and the costly case assume, if chains must estimate N.
inline constexpr double kFewAccounts = 1e6;
inline constexpr double kManyAccounts = 1e8;

// Whether the method must find N from the meetings of its chains, which costs more the larger N is.
bool NeedsMeetings(const Settings& settings, Method method);

// What the target of precision costs, whatever the budgets. Nothing if there is none.
std::optional<CostRange> CostOfTarget(const Settings& settings, Method method,
                                      const NetworkGuess& network);

// About the largest network whose size the chains can tell at all within `requests`.
double MostAccountsCounted(double requests, const Settings& settings, const NetworkGuess& network);

// The budget that runs out first, if any is set.
std::optional<Budget> FirstBudget(const Settings& settings, const NetworkGuess& network);

}  // namespace cliqued
