#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>

#include "base/ticker.h"
#include "cliqued/crawl/control.h"
#include "server/http/http_server.h"

namespace cliqued::inline server {

// Whether the query has size_groups, recode or recode.NAME.
bool AsksToRegroup(const ServerRequest& request);

// Whether it has one of the last two, which count every draw again.
bool AsksToRecode(const ServerRequest& request);

// Answers such requests one at a time, on a thread of its own, and gives up one whose client has
// left. Safe to share.
class Regrouper {
 public:
  explicit Regrouper(const CrawlControl& crawl);
  ~Regrouper();

  void Reply(const ServerRequest& request, const std::shared_ptr<Responder>& responder);

 private:
  struct Job {
    ServerRequest request;
    std::shared_ptr<Responder> responder;
  };

  std::optional<Job> Next();
  ServerResponse Answer(const ServerRequest& request);

  const CrawlControl& crawl_;
  std::mutex mutex_;
  std::deque<Job> waiting_;
  std::shared_ptr<Responder> serving_;
  std::atomic<bool> cancel_ = false;
  Ticker ticker_;
  Ticker watcher_;
};

}  // namespace cliqued::inline server
