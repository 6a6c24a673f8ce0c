#pragma once

#include <memory>

#include "cliqued/crawl/status.h"
#include "cliqued/estimate/estimate.h"
#include "cliqued/estimate/history.h"

namespace cliqued {

// A running crawl, as the server and the progress display see it. Any thread may call, and no call
// waits for the network, a count or the disk.
class CrawlControl {
 public:
  virtual ~CrawlControl() = default;

  // The latest snapshot. Never null, and the same object until there is a newer one.
  virtual std::shared_ptr<const Estimate> estimate() const = 0;
  virtual History history() const = 0;
  virtual Status status() const = 0;

  // Each may be repeated, and does nothing to a stopped crawl. When it returns, status() and
  // estimate() show the new state, although work that is under way may still be ending.
  virtual void Pause() = 0;
  virtual void Resume() = 0;
  virtual void Stop() = 0;
};

}  // namespace cliqued
