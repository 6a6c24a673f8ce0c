#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "base/ticker.h"
#include "cliqued/crawl/control.h"
#include "server/http/http_server.h"

namespace cliqued::inline server {

// Each has its own limits, so that the dashboard's readers cannot crowd out the owner.
enum class Entrance : std::uint8_t { kSocket, kPort };

// Hands out the crawl's estimate as JSON. A snapshot is rendered once, on the feed's own thread,
// and only while somebody is reading, so a large one delays no other route. Safe to share.
class EstimateFeed {
 public:
  // `render` gives one line of JSON.
  EstimateFeed(const CrawlControl& crawl, std::string (*render)(const Estimate&));

  // A running crawl's reply may be up to a second behind. Any other is the latest.
  void Reply(const std::shared_ptr<Responder>& responder);

  // Starts a stream of server-sent events. False if too many came in the same way.
  bool Subscribe(const std::shared_ptr<Responder>& responder, Entrance entrance);

  // Sends the latest estimate to all who have not had it, before it returns.
  void Flush() { Serve(/*flush=*/true); }

 private:
  using Clock = std::chrono::steady_clock;

  struct Rendered {
    std::shared_ptr<const Estimate> snapshot;
    std::shared_ptr<const std::string> json;
    std::shared_ptr<const std::string> event;
    Clock::time_point checked_at;  // When it was last seen to be the latest.
  };

  struct Subscriber {
    std::shared_ptr<Responder> responder;
    Entrance entrance;
    std::shared_ptr<const std::string> last_event;
    Clock::time_point written_at;
  };

  void Serve(bool flush);
  Rendered Refresh();
  void SendEvents(const Rendered& rendered, bool flush);

  const CrawlControl& crawl_;
  std::string (*const render_)(const Estimate&);
  std::mutex serve_mutex_;  // Held while rendering, which no request waits for.
  std::mutex mutex_;
  Rendered rendered_;
  Clock::time_point wanted_until_;
  std::vector<std::shared_ptr<Responder>> waiting_;
  std::vector<Subscriber> subscribers_;
  Ticker ticker_;
};

}  // namespace cliqued::inline server
