#pragma once

#include <functional>
#include <memory>
#include <string>

#include "cliqued/crawl/control.h"
#include "report/status/status_words.h"

namespace cliqued {

// Shows a crawl's progress, from a thread of its own, until it is destroyed: as a live view if
// standard error is a terminal, and otherwise as a plain line for `log` now and then.
class ProgressDisplay {
 public:
  // `crawl` must outlive the display.
  ProgressDisplay(const CrawlControl& crawl, std::function<void(const std::string&)> log);

  // Clears the view.
  ~ProgressDisplay();

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
