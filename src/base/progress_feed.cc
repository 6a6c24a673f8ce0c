#include "base/progress_feed.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdlib>

#include "base/log.h"

namespace cliqued {

bool FeedProgress(std::optional<double> share, std::string_view text) {
  using Clock = std::chrono::steady_clock;
  static const bool kWanted = std::getenv("CLIQUED_PROGRESS") != nullptr;
  static std::atomic<Clock::time_point> next;
  if (!kWanted) return false;
  if (Clock::now() < next.load()) return true;
  next = Clock::now() + std::chrono::milliseconds(240);
  LogInfo(share ? fmt::format("progress {}%: {}",
                              static_cast<int>(100 * std::clamp(*share, 0.0, 1.0)), text)
                : fmt::format("progress: {}", text));
  return true;
}

}  // namespace cliqued
