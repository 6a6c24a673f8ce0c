#include "server/client/progress.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <optional>

#include "base/progress_feed.h"
#include "base/ticker.h"
#include "report/status/status_words.h"
#include "server/client/live_view.h"

namespace cliqued {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto kProgressInterval = 250ms;
// Lines come often at first, and then seldom enough for a journal kept for months.
constexpr Clock::duration kFirstLogInterval = 2s;
constexpr Clock::duration kLastLogInterval = 5min;
constexpr std::size_t kTallestView = 26;

// A job in the background must not draw over its shell.
bool InForeground() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground == -1 || foreground == getpgrp();
}

}  // namespace

class ProgressDisplay::Impl {
 public:
  Impl(const CrawlControl& crawl, std::function<void(const std::string&)> log)
      : crawl_(crawl), log_(std::move(log)) {
    ticker_.emplace(kProgressInterval, [this] { Tick(); });
  }

  ~Impl() {
    ticker_.reset();
    Clear();
  }

 private:
  void Tick() {
    const auto screen = ScreenOf(STDERR_FILENO);
    const Status status = crawl_.status();
    if (status.state == "stopped") {
      Clear();  // A daemon that lingers prints its estimate here.
    } else if (screen && InForeground()) {
      Draw(status, *screen);
    } else {
      drawn_ = false;
      Log(status);
    }
  }

  // Leaves the cursor on a blank line above the view, where a log line can go. The next frame is
  // drawn below it.
  void Draw(const Status& status, Screen screen) {
    screen.rows = std::clamp<std::size_t>(screen.rows, 3, kTallestView + 2) - 2;
    auto lines = LiveView(status, *crawl_.estimate(), screen);
    lines.emplace(lines.begin());
    const std::string bytes =
        "\r" + DrawLines(lines) + "\x1b[" + std::to_string(lines.size()) + "A";
    std::fputs(bytes.c_str(), stderr);
    drawn_ = true;
  }

  void Clear() {
    if (std::exchange(drawn_, false) && InForeground()) std::fputs("\r\x1b[J", stderr);
  }

  void Log(const Status& status) {
    const std::string line = StatusLine(status, *crawl_.estimate());
    const std::optional<NearestStop> stop = ProgressOf(status);
    if (FeedProgress(stop ? std::optional(stop->share) : std::nullopt, line) ||
        Clock::now() - logged_at_ < log_interval_)
      return;
    log_(line);
    logged_at_ = Clock::now();
    log_interval_ = std::min(kLastLogInterval, log_interval_ + log_interval_ / 5);
  }

  const CrawlControl& crawl_;
  std::function<void(const std::string&)> log_;
  bool drawn_ = false;
  Clock::time_point logged_at_ = Clock::now();
  Clock::duration log_interval_ = kFirstLogInterval;
  std::optional<Ticker> ticker_;
};

ProgressDisplay::ProgressDisplay(const CrawlControl& crawl,
                                 std::function<void(const std::string&)> log)
    : impl_(std::make_unique<Impl>(crawl, std::move(log))) {}

ProgressDisplay::~ProgressDisplay() = default;

}  // namespace cliqued
