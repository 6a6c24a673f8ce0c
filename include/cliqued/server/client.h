#pragma once

#include <functional>
#include <string>

#include "cliqued/crawl/control.h"
#include "cliqued/report/render.h"
#include "cliqued/results/history.h"

namespace cliqued {

// Talks to a running daemon. Every call throws Error, with the cause, if it gets no good answer.
class Client {
 public:
  // Throws InputError for a path that no socket can have.
  explicit Client(std::string socket);

  Estimate GetEstimate() const;
  // In other groups. With another recoding, it waits while the daemon counts its draws again.
  Estimate GetRegrouped(const Regrouping& regrouping) const;
  Status GetStatus() const;
  History GetHistory() const;

  // Each gives the new status.
  Status Pause() const;
  Status Resume() const;
  Status Stop() const;
  // Also ends a daemon that lingers, and returns once its process has exited.
  Status End() const;

  // Passes each new estimate to `receive`, and calls `tick` at least once a second, until `tick`
  // returns false or the daemon ends.
  void Follow(const std::function<void(Estimate)>& receive,
              const std::function<bool()>& tick) const;

 private:
  std::string socket_;
};

// Follows a crawl on standard output until it stops or `interrupted` says so: as a live view on a
// terminal, and otherwise as a line for each change. A JSON format prints each estimate on a line.
// Throws Error if the daemon goes away before its crawl has stopped.
void Watch(const Client& client, Format format, const std::function<bool()>& interrupted);

}  // namespace cliqued
