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

namespace cliqued::fetch {

// Replies that may be the truth about an account or a passing fault, and so must repeat.
enum class Doubtful : std::uint8_t { kNo, kNoPage, kDenied, kLimited };

// One of a plugin's tasks on its way through the scheduler.
struct Task {
  // Tasks are served by `order`, and these two go before every list.
  static constexpr std::uint64_t kSignInOrder = 0;
  static constexpr std::uint64_t kCheckOrder = 1;

  bool is_sign_in() const { return order == kSignInOrder; }
  bool is_check() const { return order == kCheckOrder; }
  bool needs_batch() const {
    return kind == CLIQUED_TASK_CHECK_TIE || kind == CLIQUED_TASK_CHECK_ACCOUNT;
  }
  bool is_batch() const { return kind == CLIQUED_TASK_BATCH; }

  std::uint64_t order = 0;
  int kind = CLIQUED_TASK_LIST;
  std::string account;
  std::optional<std::string> typed_name;  // For a start account.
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
  int refusals_alone = 0;       // Since its last page, with no other request in flight.
  bool caused_sign_in = false;  // Since its last page.

  int failures = 0;  // Since its last page, or the last outage.
  std::uint64_t failed_checks_before = 0;
  Clock::time_point first_failure;

  // Why it would be left out.
  Standing standing = Standing::kVisible;
  std::string cause;
  Doubtful doubtful = Doubtful::kNo;
  int doubtful_replies = 0;  // In a row.

  // The times that its present request was made again to be sure, and the answer before.
  struct Doubts {
    int count = 0;
    Standing last = Standing::kVisible;
  } doubts;
};

using TaskPtr = std::shared_ptr<Task>;

inline Clock::duration Backoff(double first_seconds, int failures) {
  constexpr double kLongest = 3000;
  return Seconds(first_seconds * std::min(std::exp2(failures - 1), kLongest));
}

}  // namespace cliqued::fetch
