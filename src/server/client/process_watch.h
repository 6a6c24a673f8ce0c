#pragma once

#include <poll.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

namespace cliqued::inline client {

// Follows a process that need not be our child, even if its number is later used again.
class ProcessWatch {
 public:
  explicit ProcessWatch(pid_t process)
      : descriptor_(static_cast<int>(syscall(SYS_pidfd_open, process, 0))) {}
  ~ProcessWatch() {
    if (valid()) close(descriptor_);
  }
  ProcessWatch(const ProcessWatch&) = delete;
  ProcessWatch& operator=(const ProcessWatch&) = delete;

  bool valid() const { return descriptor_ >= 0; }

  // REQUIRES: valid().
  void AwaitExit() const {
    pollfd exited{.fd = descriptor_, .events = POLLIN};
    while (poll(&exited, 1, -1) < 0 && errno == EINTR) continue;
  }

 private:
  int descriptor_;
};

}  // namespace cliqued::inline client
