#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/plugin.h"
#include "fetch/message.h"
#include "fetch/paged_list.h"
#include "fetch/scheduler/refusals.h"

namespace cliqued::fetch {

// What the scheduler is asked to do.
struct Job {
  int task = CLIQUED_TASK_LIST;
  std::string account;
  std::string other;  // For the check of a tie.
  bool failed_before = false;
};

// One of a plugin's tasks on its way through the scheduler.
struct Task {
  // Tasks are served by `order`, and these two go before every list.
  static constexpr std::uint64_t kSignInOrder = 0;
  static constexpr std::uint64_t kWitnessOrder = 1;
  static constexpr int kRobots = -1;  // The kind of task that reads the robots.txt of `account`.

  bool is_sign_in() const { return order == kSignInOrder; }
  bool is_witness() const { return order == kWitnessOrder; }
  bool needs_batch() const {
    return kind == CLIQUED_TASK_CHECK_TIE || kind == CLIQUED_TASK_CHECK_ACCOUNT ||
           kind == CLIQUED_TASK_LOOK_UP;
  }
  bool is_batch() const { return kind == CLIQUED_TASK_BATCH; }

  std::uint64_t order = 0;
  int kind = CLIQUED_TASK_LIST;
  std::string account;
  std::optional<std::string> typed_name;  // For a start account.
  bool named = false;                     // By a list that came lately.
  PagedList list;
  std::size_t pages_before_restart = 0;  // A list starts over at most once.

  // Of a batch, or of the one that the task waits for.
  std::string group;
  std::vector<std::shared_ptr<Task>> members;
  bool filled = false;
  bool alone = false;  // Its present step got no answer in a batch.

  // Its next request, or the one in flight.
  Request request;
  std::string origin;
  bool at_home = true;  // Before any redirect.
  int redirects = 0;
  std::uint64_t session = 0;  // How many sign-ins came before it.
  std::uint64_t number = 0;   // Its place among the crawl's requests.

  std::optional<double> refusal_wait_seconds;  // After a 429 that names no time.
  bool caused_sign_in = false;                 // Since its last page.

  RefusalStreak refusals;
  // What follows if the last refusal is believed.
  Standing standing = Standing::kVisible;
  std::string cause;
};

using TaskPtr = std::shared_ptr<Task>;

inline Standing StandingOf(int verdict) {
  if (verdict == CLIQUED_GONE) return Standing::kGone;
  return verdict == CLIQUED_HIDDEN ? Standing::kHidden : Standing::kVisible;
}

inline Clock::duration Backoff(double first_seconds, int failures) {
  constexpr double kLongest = 3000;
  return Seconds(first_seconds * std::min(std::exp2(failures - 1), kLongest));
}

}  // namespace cliqued::fetch
