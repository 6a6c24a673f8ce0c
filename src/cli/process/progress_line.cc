#include "cli/process/progress_line.h"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <string>

#include "base/progress_feed.h"

namespace cliqued {
namespace {

constexpr const char* kClearLine = "\r\033[K";

}  // namespace

ProgressLine::~ProgressLine() {
  if (drawn_) std::cerr << kClearLine;
}

void ProgressLine::Show(double share, std::string_view text) {
  const Seconds elapsed = Clock::now() - start_;
  if (FeedProgress(share, text) || elapsed < next_) return;
  const std::string line = fmt::format("{} ({:.0f} s so far)", text, elapsed.count());
  if (on_terminal_) {
    std::cerr << kClearLine + line;
    drawn_ = true;
    next_ = elapsed + kRedrawing;
  } else {
    LogInfo(line);
    next_ = elapsed + std::clamp(elapsed, kFirstLog, kLongestSilence);
  }
}

}  // namespace cliqued
