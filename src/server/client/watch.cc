#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <tuple>
#include <utility>

#include "cliqued/base/error.h"
#include "cliqued/server/client.h"
#include "server/client/live_view.h"
#include "server/client/progress.h"

namespace cliqued {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr Clock::duration kDrawInterval = 400ms;
constexpr Clock::duration kLineInterval = 1s;

class Watcher {
 public:
  Watcher(const Client& client, Format format)
      : client_(client), json_(format != Format::kTable), status_(client.GetStatus()) {}

  void Receive(Estimate estimate) {
    estimate_ = std::move(estimate);
    if (json_) std::cout << Render(*estimate_, Format::kJsonLine) << std::flush;
  }

  // Returns whether there is more to come.
  bool Tick() {
    if (!estimate_) return true;
    const auto screen = ScreenOf(STDOUT_FILENO);
    const bool due = Clock::now() >= next_frame_ || stopped();
    if (due && !json_) {
      UpdateStatus();
      screen ? Draw(*screen) : PrintLine();
      next_frame_ = Clock::now() + (screen ? kDrawInterval : kLineInterval);
    }
    return !stopped() && std::cout.good();
  }

  bool stopped() const { return estimate_ && estimate_->state == "stopped"; }

 private:
  void UpdateStatus() {
    try {
      status_ = client_.GetStatus();
    } catch (const Error&) {
      // The daemon is ending, and its last estimate says most of what its status would.
      status_.state = estimate_->state;
      status_.stop_reason = estimate_->stop_reason;
      status_.wait.reset();
      status_.draws = estimate_->draws;
      status_.lists = estimate_->lists;
      status_.requests = estimate_->requests;
      status_.provisional = estimate_->provisional;
      status_.precision = estimate_->precision;
    }
  }

  // From the top of the screen, as top(1) does, so that the last frame stays.
  void Draw(Screen screen) {
    // What was on the screen scrolls away first, and is not lost.
    if (!std::exchange(drawn_, true)) std::cout << std::string(screen.rows - 1, '\n');
    screen.rows = std::max<std::size_t>(screen.rows, 2) - 1;
    std::cout << "\x1b[H" + DrawLines(LiveView(status_, *estimate_, screen)) << std::flush;
  }

  void PrintLine() {
    auto shown = std::tuple(status_.state, status_.draws, status_.requests, estimate_->draws);
    if (shown == shown_ && !stopped()) return;
    shown_ = std::move(shown);
    std::cout << StatusLine(status_, *estimate_) << '\n' << std::flush;
  }

  const Client& client_;
  bool json_;
  Status status_;
  std::optional<Estimate> estimate_;
  Clock::time_point next_frame_;
  bool drawn_ = false;
  std::tuple<std::string, std::uint64_t, std::uint64_t, std::uint64_t> shown_;
};

}  // namespace

void Watch(const Client& client, Format format, const std::function<bool()>& interrupted) {
  if (format == Format::kCsv || format == Format::kHtml) {
    throw InputError("watch has no csv or html format: use table or json");
  }
  Watcher watcher(client, format);
  bool done = false;
  client.Follow([&](Estimate estimate) { watcher.Receive(std::move(estimate)); },
                [&] {
                  done = done || interrupted() || !watcher.Tick();
                  return !done;
                });
  if (!done) throw Error("the daemon went away before its crawl had stopped");
}

}  // namespace cliqued
