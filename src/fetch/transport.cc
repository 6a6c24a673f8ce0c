#include "fetch/transport.h"

#include <curl/curl.h>

// clang-format off
#include <utility>  // Boost 1.74's Asio needs it first.
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
// clang-format on
#include <unordered_map>
#include <vector>

#include "cliqued/base/error.h"
#include "fetch/transfer.h"

namespace cliqued::fetch {
namespace {

namespace asio = boost::asio;

class CurlLoop final : public EventLoop {
 public:
  explicit CurlLoop(FetchOptions options) : options_(std::move(options)) {
    // This may throw, so it comes before anything that the destructor must free.
    const auto connections = static_cast<long>(LimitsOf(options_).connections + 32);
    static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
    if (started == CURLE_OK) multi_ = curl_multi_init();
    if (multi_ == nullptr) throw Error("libcurl could not start");
    curl_multi_setopt(multi_, CURLMOPT_SOCKETFUNCTION, OnSocket);
    curl_multi_setopt(multi_, CURLMOPT_SOCKETDATA, this);
    curl_multi_setopt(multi_, CURLMOPT_TIMERFUNCTION, OnTimer);
    curl_multi_setopt(multi_, CURLMOPT_TIMERDATA, this);
    curl_multi_setopt(multi_, CURLMOPT_MAXCONNECTS, connections);
  }

  ~CurlLoop() override {
    for (const auto& transfer : transfers_) curl_multi_remove_handle(multi_, transfer->handle());
    transfers_.clear();
    curl_multi_cleanup(multi_);
    for (const auto& [socket, watch] : watches_) watch->descriptor.release();
  }

  void Run() override {
    const auto keep_running = asio::make_work_guard(loop_);
    loop_.run();
  }
  void Stop() override { loop_.stop(); }
  void Post(std::function<void()> handler) override { asio::post(loop_, std::move(handler)); }

  void SetAlarm(Clock::time_point time, std::function<void()> handler) override {
    alarm_.expires_at(time);
    alarm_.async_wait([handler = std::move(handler)](boost::system::error_code cancelled) {
      if (!cancelled) handler();
    });
  }

  void Send(const Request& request, Route route,
            std::function<void(const Reply&)> on_reply) override {
    if (idle_.empty()) {
      idle_.push_back(transfers_.emplace_back(std::make_unique<Transfer>(options_)).get());
    }
    Transfer* transfer = idle_.back();
    idle_.pop_back();
    transfer->Prepare(request, route, std::move(on_reply));
    if (const CURLMcode code = curl_multi_add_handle(multi_, transfer->handle())) {
      throw Error(std::string("libcurl: ") + curl_multi_strerror(code));
    }
  }

 private:
  // One of libcurl's sockets, which stays libcurl's to close. The masks are of CURL_POLL_IN and
  // CURL_POLL_OUT.
  struct Watch {
    asio::posix::stream_descriptor descriptor;
    int wanted = 0;
    int armed = 0;
  };

  static int OnSocket(CURL*, curl_socket_t socket, int what, void* loop, void*) {
    CurlLoop& self = *static_cast<CurlLoop*>(loop);
    std::shared_ptr<Watch>& watch = self.watches_[socket];
    if (what == CURL_POLL_REMOVE) {
      if (watch) {
        watch->wanted = 0;
        watch->descriptor.release();
      }
      self.watches_.erase(socket);
      return 0;
    }
    if (!watch) {
      watch = std::make_shared<Watch>(Watch{asio::posix::stream_descriptor(self.loop_)});
      boost::system::error_code unwatched;  // The transfer then times out, and is tried again.
      watch->descriptor.assign(socket, unwatched);
    }
    watch->wanted = what;
    self.Arm(watch);
    return 0;
  }

  static int OnTimer(CURLM*, long delay_ms, void* loop) {
    CurlLoop& self = *static_cast<CurlLoop*>(loop);
    if (delay_ms == 0) {
      asio::post(self.loop_, [&self] { self.Act(CURL_SOCKET_TIMEOUT, 0); });
    } else if (delay_ms > 0) {
      self.timer_.expires_after(std::chrono::milliseconds(delay_ms));
      self.timer_.async_wait([&self](boost::system::error_code cancelled) {
        if (!cancelled) self.Act(CURL_SOCKET_TIMEOUT, 0);
      });
    }
    return 0;
  }

  void Arm(const std::shared_ptr<Watch>& watch) {
    for (const int direction : {CURL_POLL_IN, CURL_POLL_OUT}) {
      if ((watch->wanted & ~watch->armed & direction) == 0) continue;
      watch->armed |= direction;
      const bool reading = direction == CURL_POLL_IN;
      watch->descriptor.async_wait(
          reading ? asio::posix::descriptor_base::wait_read
                  : asio::posix::descriptor_base::wait_write,
          [this, watch, direction, reading](boost::system::error_code error) {
            watch->armed &= ~direction;
            if (error || (watch->wanted & direction) == 0) return;
            Act(watch->descriptor.native_handle(), reading ? CURL_CSELECT_IN : CURL_CSELECT_OUT);
            Arm(watch);
          });
    }
  }

  void Act(curl_socket_t socket, int events) {
    int count = 0;
    curl_multi_socket_action(multi_, socket, events, &count);
    while (const CURLMsg* message = curl_multi_info_read(multi_, &count)) {
      Transfer& transfer = Transfer::Of(message->easy_handle);
      const CURLcode result = message->data.result;
      curl_multi_remove_handle(multi_, transfer.handle());
      transfer.Finish(result);
      idle_.push_back(&transfer);
    }
  }

  FetchOptions options_;
  asio::io_context loop_{1};
  asio::steady_timer timer_{loop_};
  asio::steady_timer alarm_{loop_};
  CURLM* multi_ = nullptr;
  std::unordered_map<curl_socket_t, std::shared_ptr<Watch>> watches_;
  std::vector<std::unique_ptr<Transfer>> transfers_;
  std::vector<Transfer*> idle_;
};

}  // namespace

std::unique_ptr<EventLoop> MakeCurlLoop(const FetchOptions& options) {
  return std::make_unique<CurlLoop>(options);
}

}  // namespace cliqued::fetch
