#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "fetch/message.h"
#include "fetch/scheduler/task.h"

namespace cliqued::fetch {

// Tells a fault of one account from a fault of the whole service, which may also answer 403 or 404.
//
// An exclusion is held until a request sent after it succeeds, and those before it have ended.
// Where none is due, or after an unlikely run of refusals or failures, a witness is checked: an
// account whose list came before. If that fails too there is an outage. Either way, what was
// refused around the run is asked again. Witnesses may themselves have gone, so every other check
// is of an account that is wanted, and those that failed are replaced once anything works.
// A crawl may resume at the very end of an outage, so what is refused before anything has worked
// again is asked again too.
class OutageWatch {
 public:
  struct Released {
    std::vector<TaskPtr> confirmed;
    std::vector<TaskPtr> to_ask_again;
  };

  OutageWatch(std::vector<std::string> witnesses, double retry_delay_seconds)
      : witnesses_(std::move(witnesses)), retry_delay_seconds_(retry_delay_seconds) {}

  // Follows NoteSuccess. True if the witnesses changed.
  bool OfferWitness(const std::string& account);
  const std::vector<std::string>& witnesses() const { return witnesses_; }
  // Whom to check next: another one after each failed check.
  const std::string& ChooseWitness(const std::vector<TaskPtr>& wanted);

  // For each request to the service itself.
  void NoteSent(std::uint64_t request);
  void NoteEnded(std::uint64_t request) { in_flight_.erase(request); }

  // `sent` is the number of the latest request sent.
  void Hold(TaskPtr task, std::uint64_t sent, Clock::time_point now);
  void NoteFailure(std::uint64_t sent);
  void NoteSuccessElsewhere() { failures_in_a_row_ = 0; }
  // The service gave a page of a list in reply to this request.
  Released NoteSuccess(std::uint64_t request);
  // Returns what was held.
  std::vector<TaskPtr> NoteFailedCheck(std::string cause, std::uint64_t sent,
                                       Clock::time_point now);
  // For when there is no witness to ask. Throws Error once too many were refused to believe it.
  std::vector<TaskPtr> ReleaseUnconfirmed();

  bool holding() const { return !held_.empty(); }
  // While true, nothing but the check may be sent.
  bool suspicious() const { return suspicious_; }
  Clock::time_point next_check() const { return next_check_; }

  bool outage() const { return failed_checks_ > 0; }
  const std::string& outage_cause() const { return outage_cause_; }
  std::uint64_t failed_checks_ever() const { return failed_checks_ever_; }

 private:
  struct Held {
    TaskPtr task;
    std::uint64_t sent = 0;
    bool doubted = false;
  };

  void Suspect(std::uint64_t sent);
  std::size_t Run() const;
  std::size_t UnlikelyRun() const;
  std::vector<TaskPtr> TakeHeld();

  std::vector<std::string> witnesses_;
  std::set<std::string> failed_witnesses_;
  std::string checked_;
  double retry_delay_seconds_;
  std::vector<Held> held_;
  std::set<std::uint64_t> in_flight_;
  std::uint64_t latest_success_ = 0;  // The number of that request.
  std::size_t failures_in_a_row_ = 0;
  std::uint64_t successes_ = 0;
  std::uint64_t exclusions_ = 0;
  std::uint64_t unconfirmed_ = 0;
  std::uint64_t unconfirmed_hidden_ = 0;

  bool suspicious_ = false;
  std::uint64_t suspected_at_ = 0;
  Clock::time_point next_check_;
  int failed_checks_ = 0;
  std::uint64_t failed_checks_ever_ = 0;
  std::string outage_cause_;
};

}  // namespace cliqued::fetch
