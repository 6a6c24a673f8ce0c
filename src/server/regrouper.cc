#include "server/regrouper.h"

#include <algorithm>
#include <chrono>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/report/render.h"
#include "results/size_groups.h"
#include "server/refusal.h"

namespace cliqued::inline server {
namespace {

constexpr std::string_view kRecodePrefix = "recode.";

// A parameter may be repeated. `recode` alone stands for no recoding.
Regrouping RegroupingOf(const ServerRequest& request) {
  std::vector<std::string> groups;
  std::optional<std::map<std::string, std::vector<std::string>>> recode;
  for (const auto& [name, value] : request.Parameters()) {
    if (name == "size_groups") groups.push_back(value);
    if (name == "recode" && !value.empty())
      throw InputError("recode takes no value: write recode.NEW=OLD for each old category");
    if (name != "recode" && !name.starts_with(kRecodePrefix)) continue;
    if (!recode) recode.emplace();
    if (name != "recode") (*recode)[name.substr(kRecodePrefix.size())].push_back(value);
  }
  Regrouping regrouping;
  if (recode) regrouping.recode.emplace(recode->begin(), recode->end());
  try {
    if (!groups.empty()) regrouping.size_groups = ParseSizeGroups(groups);
  } catch (const InputError& error) {
    throw InputError(std::string("size_groups ") + error.what());
  }
  return regrouping;
}

}  // namespace

bool AsksToRegroup(const ServerRequest& request) {
  return request.Query("size_groups") || AsksToRecode(request);
}

bool AsksToRecode(const ServerRequest& request) {
  return std::ranges::any_of(request.Parameters(), [](const auto& parameter) {
    const std::string& name = parameter.first;
    return name == "recode" || name.starts_with(kRecodePrefix);
  });
}

Regrouper::Regrouper(const CrawlControl& crawl)
    : crawl_(crawl),
      ticker_(std::chrono::hours(1),
              [this] {
                while (const std::optional<Job> job = Next())
                  job->responder->Send(Answer(job->request));
              }),
      watcher_(std::chrono::milliseconds(500), [this] {
        const std::lock_guard lock(mutex_);
        if (serving_ && !serving_->connected()) cancel_ = true;
      }) {}

Regrouper::~Regrouper() {
  const std::lock_guard lock(mutex_);
  waiting_.clear();
  cancel_ = true;
}

void Regrouper::Reply(const ServerRequest& request, const std::shared_ptr<Responder>& responder) {
  const std::lock_guard lock(mutex_);
  waiting_.push_back({request, responder});
  ticker_.TickNow();
}

std::optional<Regrouper::Job> Regrouper::Next() {
  const std::lock_guard lock(mutex_);
  serving_.reset();
  std::erase_if(waiting_, [](const Job& job) { return !job.responder->connected(); });
  if (waiting_.empty()) return std::nullopt;
  Job job = std::move(waiting_.front());
  waiting_.pop_front();
  serving_ = job.responder;
  cancel_ = false;
  return job;
}

ServerResponse Regrouper::Answer(const ServerRequest& request) {
  try {
    return {.body = Render(crawl_.Regroup(RegroupingOf(request), cancel_), Format::kJsonLine),
            .headers = {{"Cache-Control", "no-store"}}};
  } catch (const InputError& error) {
    return Refusal(400, error.what());
  } catch (const Interrupted&) {
    return Refusal(503, "the daemon is ending; use cliqued report");
  } catch (const std::exception& error) {
    return Refusal(500, error.what());
  }
}

}  // namespace cliqued::inline server
