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

// An event loop that makes HTTP requests: libcurl's multi interface on Asio. It follows no redirect
// and repeats no request, so each Send is at most one request. Only Post and Stop may be called
// from outside Run.
class Transport {
 public:
  explicit Transport(const FetchOptions& options);
  ~Transport();

  // Runs handlers until Stop, or until one throws.
  void Run();
  void Stop();
  void Post(std::function<void()> handler);
  // Replaces the alarm set before.
  void SetAlarm(Clock::time_point time, std::function<void()> handler);

  // The request leaves only after the calling handler has returned.
  void Send(const Request& request, Route route, std::function<void(const Reply&)> on_reply);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued::fetch
