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
// A refusal is held until a request sent after it succeeds, and those before it have ended. Where
// none is due, or after an unlikely run of refusals or failures, a witness is checked: an account
// whose list came before. If that fails too there is an outage, and nothing held counts. If it
// works, the refusals around the run are doubted. So are the first after a restart, since a crawl
// may resume at the very end of an outage. Witnesses may themselves have gone, so every other check
// is of an account that is wanted, and those that failed are replaced once anything works.
class OutageWatch {
 public:
  struct Held {
    TaskPtr task;
    bool doubted = false;
    std::uint64_t sent = 0;         // The latest request when the refusal came.
    std::uint64_t needs_after = 0;  // A success counts for it if it was sent after this request.
    bool followed = false;          // By such a success.
  };

  OutageWatch(std::vector<std::string> witnesses, double retry_delay_seconds)
      : witnesses_(std::move(witnesses)), retry_delay_seconds_(retry_delay_seconds) {}

  // Follows NoteSuccess. True if the witnesses changed.
  bool OfferWitness(const std::string& account);
  void DropWitness(const std::string& account);
  const std::vector<std::string>& witnesses() const { return witnesses_; }
  // Whom to check next: another one after each failed check.
  const std::string& ChooseWitness(const std::vector<TaskPtr>& wanted);

  // For each request to the service itself.
  void NoteSent(std::uint64_t request);
  void NoteEnded(std::uint64_t request) { in_flight_.erase(request); }

  // `sent` is the number of the latest request sent.
  void Hold(TaskPtr task, std::uint64_t sent, Clock::time_point now);
  // How a task turned out, once that is believed.
  void NoteOutcome(const Task& task, bool refused);
  void NoteFailure(std::uint64_t sent);
  // For a success that says nothing about the service's lists, as one of another host.
  void NoteOtherSuccess() { failures_in_a_row_ = 0; }
  // The service gave a page of a list in reply to this request. Returns the refusals that count.
  std::vector<Held> NoteSuccess(std::uint64_t request);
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

 private:
  void Suspect(std::uint64_t sent);
  double ShareRefused(const Task& task) const;
  double ChanceOfRunAround(std::uint64_t request) const;
  std::vector<TaskPtr> TakeHeld();

  std::vector<std::string> witnesses_;
  std::set<std::string> failed_witnesses_;
  std::string checked_;
  double retry_delay_seconds_;
  std::vector<Held> held_;
  std::set<std::uint64_t> in_flight_;
  std::set<std::uint64_t> succeeded_;  // The latest requests that did.
  std::size_t failures_in_a_row_ = 0;
  std::uint64_t successes_ = 0;
  // Of ids that no list has named, most may be dead. Those that one has named seldom are.
  struct Outcomes {
    double all = 10;
    double refused = 1;
  } of_unnamed_, of_named_;
  std::uint64_t unconfirmed_ = 0;
  std::uint64_t unconfirmed_hidden_ = 0;

  bool suspicious_ = false;
  std::uint64_t suspected_at_ = 0;
  Clock::time_point next_check_;
  int failed_checks_ = 0;
  std::string outage_cause_;
};

}  // namespace cliqued::fetch
