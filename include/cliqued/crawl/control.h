#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "cliqued/crawl/status.h"
#include "cliqued/estimate/estimate.h"
#include "cliqued/estimate/history.h"
#include "cliqued/graph/error.h"

namespace cliqued {

// Other groups or categories in which to see a crawl. What is left empty stays as the crawl has it.
struct Regrouping {
  std::optional<std::vector<SizeRange>> size_groups;
  std::optional<Recoding> recode;
};

// A running crawl, as the server and the progress display see it. Any thread may call, and no call
// but Regroup waits for the network, a count or the disk.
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

  // The estimate of the draws saved so far, in other groups. It leaves the crawl as it is and makes
  // no request, but a new recoding counts every draw again, until it is done or `cancel` is true.
  virtual Estimate Regroup(const Regrouping& /*regrouping*/,
                           const std::atomic<bool>& /*cancel*/) const {
    throw InputError("this crawl cannot be regrouped");
  }
};

}  // namespace cliqued
