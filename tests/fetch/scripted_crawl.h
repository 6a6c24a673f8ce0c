#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/random.h"
#include "fetch/harness.h"
#include "fetch/mock_server.h"
#include "fetch/scheduler/scheduler.h"

namespace cliqued {

// A scheduler on a made-up clock, whose requests go to a function. It has no socket and no thread.
// The function finds the host in the header "Host", and a status of 0 drops the connection.
class ScriptedCrawl final : fetch::Transport {
 public:
  struct Sent {
    double seconds = 0;
    std::string url;
    bool with_secrets = false;
  };

  ScriptedCrawl(FetchOptions options, MockServer::Api server, FetchJournal* journal = nullptr);

  // Each runs until nothing is left to happen, or for `seconds`.
  void Run(const std::vector<fetch::Job>& jobs = {}, double seconds = 1e6);
  ListPtr Get(const std::string& id);

  double seconds() const;
  int Count(std::string_view part_of_url = "") const;
  FetchStatus Status() const { return scheduler_.Status(); }
  std::string CategoryOf(const std::string& id) const;

  MockServer::Api api;
  std::vector<Sent> sent;
  std::map<std::string, ListPtr> lists;
  std::map<std::string, std::map<std::string, std::string>> attributes;
  std::map<std::string, Profile> profiles;
  std::multiset<std::string> frame;
  decltype(FramePage::id_range) id_range;
  bool frame_is_whole = false;

 private:
  fetch::Clock::time_point Now() const override { return now_; }
  fetch::WallClock::time_point WallNow() const override;
  void SetAlarm(fetch::Clock::time_point time, std::function<void()> handler) override;
  void Send(const fetch::Request& request, fetch::Route route,
            std::function<void(const fetch::Reply&)> on_reply) override;
  fetch::Scheduler::Listener Listen();

  fetch::Clock::time_point now_;
  std::multimap<fetch::Clock::time_point, std::function<void()>> events_;
  int alarms_ = 0;
  Random random_{1};
  Categories categories_;
  fetch::Scheduler scheduler_;
};

// A plugin of this build with its own defaults, for the host "home.test".
FetchOptions ScriptedOptions(const std::string& plugin, const std::string& path = "");

// Jobs of one kind, for the accounts from `first` to `last`.
std::vector<fetch::Job> JobsFor(int first, int last, int task = CLIQUED_TASK_LIST,
                                const std::string& prefix = "");

}  // namespace cliqued
