#include "fetch/scripted_crawl.h"

#include <algorithm>
#include <utility>

#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued {
namespace {

const fetch::Clock::time_point kBeginning(std::chrono::hours(1));

}  // namespace

ScriptedCrawl::ScriptedCrawl(FetchOptions options, MockServer::Api server, FetchJournal* journal)
    : api(std::move(server)),
      now_(kBeginning),
      scheduler_(std::move(options), categories_, journal, *this, Listen()) {}

fetch::Scheduler::Listener ScriptedCrawl::Listen() {
  return {.on_list =
              [this](const ListPtr& list, const Attributes& own) {
                lists[list->id()] = list;
                attributes[list->id()] = {own.begin(), own.end()};
              },
          .on_profile = [this](const std::string& id, Profile profile) { profiles[id] = profile; },
          .on_frame =
              [this](const FramePage& page) {
                frame.insert(page.ids.begin(), page.ids.end());
                if (page.id_range) id_range = page.id_range;
                frame_is_whole = page.last;
              },
          .on_budget_spent = [] {},
          .on_status = [](const FetchStatus&) {},
          .paused = [] { return false; }};
}

void ScriptedCrawl::Run(const std::vector<fetch::Job>& jobs, double seconds) {
  const fetch::Clock::time_point end = now_ + fetch::Seconds(seconds);
  for (const fetch::Job& job : jobs) scheduler_.Add(job);
  scheduler_.Pump();
  while (!events_.empty() && events_.begin()->first <= end) {
    const auto event = events_.extract(events_.begin());
    now_ = std::max(now_, event.key());
    event.mapped()();
  }
}

ListPtr ScriptedCrawl::Get(const std::string& id) {
  Run({{.account = id}});
  return lists.at(id);
}

double ScriptedCrawl::seconds() const {
  return std::chrono::duration<double>(now_ - kBeginning).count();
}

int ScriptedCrawl::Count(std::string_view part_of_url) const {
  return static_cast<int>(std::ranges::count_if(
      sent, [=](const Sent& one) { return one.url.find(part_of_url) != std::string::npos; }));
}

std::string ScriptedCrawl::CategoryOf(const std::string& id) const {
  return categories_.Name(lists.at(id)->category());
}

fetch::WallClock::time_point ScriptedCrawl::WallNow() const {
  return fetch::WallClock::from_time_t(1'900'000'000) + (now_ - kBeginning);
}

void ScriptedCrawl::SetAlarm(fetch::Clock::time_point time, std::function<void()> handler) {
  events_.emplace(time, [this, handler = std::move(handler), number = ++alarms_] {
    if (number == alarms_) handler();
  });
}

// A request takes 10 to 30 ms each way, so that requests pass each other.
void ScriptedCrawl::Send(const fetch::Request& request, fetch::Route route,
                         std::function<void(const fetch::Reply&)> on_reply) {
  sent.push_back({seconds(), request.url, route.send_secrets});
  ServerRequest received{.method = request.body ? "POST" : "GET",
                         .target = fetch::TargetOf(request.url),
                         .headers = {{"Host", fetch::HostName(*fetch::OriginOf(request.url))}},
                         .body = request.body.value_or("")};
  for (const auto* lines : {&request.headers, &request.secret_headers}) {
    if (lines == &request.secret_headers && !route.send_secrets) continue;
    for (const std::string& line : *lines) {
      received.headers.emplace_back(line.substr(0, line.find(':')),
                                    line.substr(line.find(':') + 2));
    }
  }
  const auto arrival = [this] { return now_ + fetch::Seconds(0.01 + 0.02 * random_.Unit()); };
  events_.emplace(arrival(), [this, arrival, received, on_reply] {
    const ServerResponse response = api(received);
    fetch::Reply reply{.status = response.status, .body = response.body};
    for (const auto& [name, value] : response.headers) {
      reply.headers.emplace_back(fetch::Lower(name), value);
    }
    if (response.status == 0) reply = {fetch::Reply::Fault::kUnreachable, "no connection"};
    events_.emplace(arrival(), [reply, on_reply]() mutable {
      reply.body.reserve(reply.body.size() + fetch::kBodyPadding);
      on_reply(reply);
    });
  });
}

FetchOptions ScriptedOptions(const std::string& plugin, const std::string& path) {
  return {.plugin = CLIQUED_PLUGINS "/" + plugin + ".so",
          .plugin_settings = {{"url", "https://home.test" + path}}};
}

std::vector<fetch::Job> JobsFor(int first, int last, int task, const std::string& prefix) {
  std::vector<fetch::Job> jobs;
  for (int account = first; account <= last; ++account) {
    jobs.push_back({task, prefix + std::to_string(account)});
  }
  return jobs;
}

}  // namespace cliqued
