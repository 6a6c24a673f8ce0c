#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fetch/audit/list_audit.h"
#include "fetch/fetcher.h"
#include "fetch/names_file.h"
#include "fetch/notes.h"
#include "fetch/plugin_host.h"
#include "fetch/robots.h"
#include "fetch/scheduler/batch_pool.h"
#include "fetch/scheduler/hosts.h"
#include "fetch/scheduler/outage_watch.h"
#include "fetch/scheduler/task.h"
#include "fetch/transport.h"
#include "graph/account_cache.h"

namespace cliqued::fetch {

// Takes each task from its first request to its result. It lives on the transport's thread, reads
// no clock but the transport's, and ends the crawl by throwing. Its parts are:
//   scheduler.cc    what is sent, and when
//   replies.cc      what follows from a reply
//   failures.cc     what follows from a reply that is no page
//   batches.cc      tasks that share a request
//   other_hosts.cc  whether a host other than the service's own may be asked
//   frame.cc        the listing of the frame
//   delivery.cc     handing lists over
class Scheduler {
 public:
  struct Listener {
    decltype(FetchCallbacks::on_list) on_list;
    decltype(FetchCallbacks::on_check) on_check;
    decltype(FetchCallbacks::on_profile) on_profile;
    decltype(FetchCallbacks::on_frame) on_frame;
    std::function<void(const std::string& name, const std::string& id)> on_resolved;
    std::function<void()> on_budget_spent;
    std::function<void(FetchStatus)> on_status;
    std::function<bool()> paused;
  };

  Scheduler(FetchOptions options, Categories& categories, FetchJournal* journal,
            Transport& transport, Listener listener);

  void Add(Job job);
  // Sends whatever may be sent now.
  void Pump();

  FetchStatus Status() const;

 private:
  // Another host's robots.txt, and the tasks that wait for it.
  struct Site {
    std::optional<RobotsRules> rules;
    Clock::time_point read_at;
    std::vector<TaskPtr> waiting;
  };

  void BeginList(const TaskPtr& task);
  // Asks the plugin for the task's next request, and queues that.
  void Advance(const TaskPtr& task);
  void Queue(const TaskPtr& task);
  void CheckIfDue(Clock::time_point now, Clock::time_point& wake);
  void Send(const TaskPtr& task, Clock::time_point now);
  std::vector<TaskPtr> WantedAtHome() const;
  bool OverCap(std::uint64_t length) const {
    return plugin_.limits().max_neighbors != 0 && length > plugin_.limits().max_neighbors;
  }
  std::optional<FetchStatus::Wait> CurrentWait(Clock::time_point now) const;

  void OnReply(const TaskPtr& task, const RateLimiter::Ticket& ticket, const Reply& reply);
  Answer Read(const Task& task, const Reply& reply);
  void FollowRedirect(const TaskPtr& task, const Reply& reply);
  // `status` is that of the reply, or 0 for an answer that needed none.
  void Obey(const TaskPtr& task, Answer answer, int status);
  void TakeStep(const TaskPtr& task, Answer answer, bool replied);
  void TakePage(const TaskPtr& task, Answer answer);
  void NoteSuccess(const Task& task, bool gave_ids);
  void SaveFindings() { notes_.SaveFindings(watch_.witnesses(), audit_); }

  void SignIn(const TaskPtr& task, const std::string& cause, int status);
  // The plugin takes a reply for the end of the crawl, but it may be about this account alone.
  void Deny(const TaskPtr& task, const std::string& cause, int status);
  void Fail(const TaskPtr& task, const std::string& cause, bool unreachable = false);
  // Asks again until rule_ believes the refusal. The task then ends with `standing`.
  void Refuse(const TaskPtr& task, Refusal refusal, Standing standing, const std::string& cause);
  void CountRound(const TaskPtr& task, bool doubted);
  void FailWitness(const std::string& cause);
  // For what needs no second opinion.
  void Exclude(const TaskPtr& task, Standing standing, const std::string& cause);
  void Conclude(const TaskPtr& task);
  void Restart(Task& task);

  // If not, the task has been left out, or waits for the host's robots.txt.
  bool MayAsk(const TaskPtr& task);
  void ReadRobots(const TaskPtr& task, const Reply& reply);
  void EndRobots(const Task& task);

  void BeginFrame();
  void BeginFramePart(const std::string& name, const std::string& cursor);
  void TakeFramePage(const TaskPtr& task, Answer answer);
  void EndFramePart(const Task& task);
  void EndFrameIfListed();

  bool JoinBatch(const TaskPtr& task, const Answer& answer);
  void OpenBatch(const std::string& group);
  // Each is false if the plugin gave no request that can be sent.
  bool DescribeBatch(Task& batch);
  bool FillBatch(const TaskPtr& batch);
  void AdvanceBatch(const TaskPtr& batch);
  void TakeBatch(const TaskPtr& batch, Answer answer);
  void EndBatch(const Task& batch, const std::vector<TaskPtr>& to_try_again,
                const std::vector<TaskPtr>& to_go_alone);
  void DeliverCheck(const Task& task, Answer answer);

  void Deliver(const TaskPtr& task);
  CategoryId CategoryOf(const std::string& attribute);
  void Audit(const Task& task, const ListPtr& list);
  // Hands over the lists whose names are safely written.
  void HandOver();

  FetchOptions options_;
  Categories& categories_;
  Transport& transport_;
  Listener listener_;
  PluginHost plugin_;
  Notes notes_;
  Hosts hosts_;
  OutageWatch watch_;
  RefusalRule rule_{options_.max_tries};
  ListEnds ends_;
  std::map<std::string, Site> sites_;  // By origin.
  BatchPool batches_{plugin_.most_of_batch()};
  bool batches_carry_lists_ = false;
  // The latest hints that the plugin gave for listed accounts.
  AccountCache<std::string> hints_{std::size_t{48} << 20,
                                   [](const std::string& hint) { return 80 + hint.size(); }};
  ListAudit audit_;
  std::set<std::string> logged_warnings_;
  std::optional<NamesFile> names_;
  // Nothing is sent while any wait for room for their names.
  std::deque<std::pair<TaskPtr, std::shared_ptr<NeighborList>>> finished_;
  bool names_disk_full_ = false;

  FetchStatus counts_;
  std::uint64_t next_order_ = Task::kWitnessOrder + 1;
  std::multimap<Clock::time_point, TaskPtr> delayed_;
  Clock::time_point alarm_ = Clock::time_point::max();
  bool checking_ = false;
  bool budget_reported_ = false;
  bool worked_elsewhere_ = false;
  int denied_checks_ = 0;
  std::optional<Clock::time_point> first_failure_;
  std::size_t frame_parts_left_out_ = 0;

  bool signing_in_ = false;
  std::uint64_t session_ = 0;
  int fruitless_sign_ins_ = 0;
  std::vector<TaskPtr> awaiting_sign_in_;
};

}  // namespace cliqued::fetch
