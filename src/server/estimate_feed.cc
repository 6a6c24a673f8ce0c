#include "server/estimate_feed.h"

#include <algorithm>

namespace cliqued::inline server {
namespace {

using namespace std::chrono_literals;

constexpr auto kRefreshInterval = 250ms;
constexpr auto kMaxAge = 1s;
constexpr auto kReaderReturnsWithin = 10s;
constexpr auto kEventInterval = 400ms;  // So every second refresh.
constexpr auto kHeartbeatInterval = 15s;
constexpr std::ptrdiff_t kMaxSubscribers = 64;

std::shared_ptr<const std::string> Shared(std::string text) {
  return std::make_shared<const std::string>(std::move(text));
}

ServerResponse Response(std::shared_ptr<const std::string> json) {
  return {.headers = {{"Cache-Control", "no-store"}}, .shared_body = std::move(json)};
}

}  // namespace

EstimateFeed::EstimateFeed(const CrawlControl& crawl, std::string (*render)(const Estimate&))
    : crawl_(crawl),
      render_(render),
      ticker_(kRefreshInterval, [this] { Serve(/*flush=*/false); }) {}

void EstimateFeed::Reply(const std::shared_ptr<Responder>& responder) {
  const auto latest = crawl_.estimate();
  const auto now = Clock::now();
  const std::lock_guard lock(mutex_);
  wanted_until_ = now + kReaderReturnsWithin;
  const auto& cached = rendered_.snapshot;
  const bool recent = cached && cached->state == "running" && latest->state == "running" &&
                      now - rendered_.checked_at < kMaxAge;
  if (cached == latest || recent) return responder->Send(Response(rendered_.json));
  waiting_.push_back(responder);
  ticker_.TickNow();
}

bool EstimateFeed::Subscribe(const std::shared_ptr<Responder>& responder, Entrance entrance) {
  const std::lock_guard lock(mutex_);
  std::erase_if(subscribers_, [](const Subscriber& one) { return !one.responder->connected(); });
  if (std::ranges::count(subscribers_, entrance, &Subscriber::entrance) >= kMaxSubscribers)
    return false;
  responder->Write(
      Shared("HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nCache-Control: no-store\r\n"
             "X-Accel-Buffering: no\r\nConnection: close\r\n\r\n"));
  subscribers_.push_back({responder, entrance});
  ticker_.TickNow();
  return true;
}

void EstimateFeed::Serve(bool flush) {
  const std::lock_guard serving(serve_mutex_);
  std::vector<std::shared_ptr<Responder>> waiting;
  {
    const std::lock_guard lock(mutex_);
    std::erase_if(subscribers_, [](const Subscriber& one) { return !one.responder->connected(); });
    waiting.swap(waiting_);
    if (waiting.empty() && subscribers_.empty() && Clock::now() > wanted_until_) return;
  }
  const Rendered rendered = Refresh();
  for (const auto& responder : waiting) responder->Send(Response(rendered.json));
  SendEvents(rendered, flush);
}

// Only this writes rendered_, under both mutexes, so it may read it under serve_mutex_ alone.
EstimateFeed::Rendered EstimateFeed::Refresh() {
  Rendered fresh = rendered_;
  fresh.checked_at = Clock::now();
  if (auto latest = crawl_.estimate(); latest != fresh.snapshot) {
    fresh.snapshot = std::move(latest);
    auto json = Shared(render_(*fresh.snapshot));
    if (!fresh.json || *json != *fresh.json) {
      fresh.event = Shared("data: " + *json + "\n");
      fresh.json = std::move(json);
    }
  }
  const std::lock_guard lock(mutex_);
  rendered_ = fresh;
  return fresh;
}

void EstimateFeed::SendEvents(const Rendered& rendered, bool flush) {
  const auto now = Clock::now();
  const std::lock_guard lock(mutex_);
  for (Subscriber& subscriber : subscribers_) {
    const auto quiet_for = now - subscriber.written_at;
    const bool due = flush || !subscriber.last_event || quiet_for >= kEventInterval;
    if (due && subscriber.last_event != rendered.event) {
      subscriber.responder->Write(rendered.event, /*replaceable=*/true);
      subscriber.last_event = rendered.event;
      subscriber.written_at = now;
    } else if (quiet_for >= kHeartbeatInterval && subscriber.responder->backlog() == 0) {
      subscriber.responder->Write(Shared(":\n\n"));  // Keeps proxies from closing the stream.
      subscriber.written_at = now;
    }
  }
}

}  // namespace cliqued::inline server
