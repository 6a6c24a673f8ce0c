#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/cache.h"
#include "cliqued/fetch/fetcher.h"
#include "hosts.h"
#include "names_file.h"
#include "notes.h"
#include "outage_watch.h"
#include "page_sizes.h"
#include "plugin_host.h"
#include "task.h"
#include "transport.h"

namespace cliqued::fetch {

// Takes each task from its first request to its list. It lives on the transport's thread, and ends
// the crawl by throwing. scheduler.cc decides what is sent, and scheduler_replies.cc what follows
// from each reply.
class Scheduler {
 public:
  struct Listener {
    std::function<void(std::shared_ptr<NeighborList>)> on_list;
    std::function<void(const std::string& name, const std::string& id)> on_resolved;
    std::function<void()> on_budget_spent;
    std::function<void(FetchStatus)> on_status;
    std::function<bool()> paused;
  };

  Scheduler(FetchOptions options, Categories& categories, FetchJournal* journal,
            Transport& transport, Listener listener);

  void AddStart(const std::string& name);
  void Add(std::string id);
  // Sends whatever may be sent now.
  void Pump();

  FetchStatus Status(Clock::time_point now);

 private:
  void BeginList(const TaskPtr& task);
  // Asks the plugin for the task's next request, and queues that.
  void Advance(const TaskPtr& task);
  void Queue(const TaskPtr& task);
  void CheckIfDue(Clock::time_point now, Clock::time_point& wake);
  void Send(const TaskPtr& task, Clock::time_point now);
  bool IsHome(const std::string& origin) const;
  bool OverCap(std::uint64_t length) const {
    return options_.max_neighbors != 0 && length > options_.max_neighbors;
  }
  std::optional<FetchStatus::Wait> CurrentWait(Clock::time_point now) const;

  void OnReply(const TaskPtr& task, const RateLimiter::Ticket& ticket, const Reply& reply);
  void FollowRedirect(const TaskPtr& task, const Reply& reply);
  // `status` is that of the reply, or 0 for an answer that needed none.
  void Obey(const TaskPtr& task, Answer answer, int status);
  void TakeStep(const TaskPtr& task, Answer answer, bool replied);
  void TakePage(const TaskPtr& task, Answer answer);
  void NoteSuccess(const Task& task);
  void SignIn(const TaskPtr& task, const std::string& cause);
  void Fail(const TaskPtr& task, const std::string& cause, bool unreachable = false);
  void Exclude(const TaskPtr& task, Standing standing, const std::string& cause, bool certain);
  void Confirm(const TaskPtr& task);
  void Restart(Task& task);
  void Deliver(Task& task);

  FetchOptions options_;
  Categories& categories_;
  Transport& transport_;
  Listener listener_;
  PluginHost plugin_;
  Notes notes_;
  Hosts hosts_;
  OutageWatch watch_;
  // The latest hints that the plugin gave for listed accounts.
  AccountCache<std::string> hints_{std::size_t{48} << 20,
                                   [](const std::string& hint) { return 80 + hint.size(); }};
  std::optional<NamesFile> names_;

  FetchStatus counts_;
  std::uint64_t next_order_ = Task::kCheckOrder + 1;
  std::multimap<Clock::time_point, TaskPtr> delayed_;
  Clock::time_point alarm_ = Clock::time_point::max();
  bool checking_ = false;
  bool budget_reported_ = false;
  PageSizes page_sizes_;

  bool signing_in_ = false;
  std::uint64_t session_ = 0;
  int fruitless_sign_ins_ = 0;
  std::vector<TaskPtr> awaiting_sign_in_;
};

}  // namespace cliqued::fetch
