#pragma once

#include <chrono>
#include <string_view>

#include "base/log.h"

namespace cliqued {

// Redraws one line on a terminal, and elsewhere logs one now and then. Quick work shows neither.
class ProgressLine {
 public:
  ~ProgressLine();

  // Adds the seconds so far. It may be called as often as the work allows.
  void Show(double share, std::string_view text);

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  static constexpr Seconds kRedrawing{0.3};
  static constexpr Seconds kFirstLog{3};
  static constexpr Seconds kLongestSilence{300};

  const Clock::time_point start_ = Clock::now();
  const bool on_terminal_ = ShowsProgress();
  Seconds next_ = on_terminal_ ? kRedrawing : kFirstLog;
  bool drawn_ = false;
};

}  // namespace cliqued
