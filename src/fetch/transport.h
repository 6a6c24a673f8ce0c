#pragma once

#include <functional>
#include <memory>

#include "cliqued/fetch/options.h"
#include "fetch/message.h"

namespace cliqued::fetch {

// How far a request's host is trusted.
struct Route {
  bool send_secrets = false;
  bool public_only = false;  // Refuse to connect to any other address.
  bool direct = false;       // Ignore the proxies in the environment.
};

// The scheduler's way to the outside. It follows no redirect and repeats no request, so each Send
// is at most one request.
class Transport : public TimeSource {
 public:
  // Replaces the alarm set before.
  virtual void SetAlarm(Clock::time_point time, std::function<void()> handler) = 0;
  // The request leaves only after the calling handler has returned.
  virtual void Send(const Request& request, Route route,
                    std::function<void(const Reply&)> on_reply) = 0;
};

// A transport that calls its handlers from Run. Only Post and Stop may be called from elsewhere.
class EventLoop : public Transport {
 public:
  // Returns after Stop, or throws what a handler throws.
  virtual void Run() = 0;
  virtual void Stop() = 0;
  virtual void Post(std::function<void()> handler) = 0;
};

// libcurl's multi interface on Asio.
std::unique_ptr<EventLoop> MakeCurlLoop(const FetchOptions& options);

}  // namespace cliqued::fetch
