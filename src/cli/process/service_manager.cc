#include "cli/process/service_manager.h"

#include <systemd/sd-daemon.h>

#include <algorithm>
#include <cstdlib>
#include <string>

namespace cliqued {

void NotifyReady() { sd_notify(0, "READY=1"); }

void NotifyStatus(std::string_view line) {
  std::string message = "STATUS=" + std::string(line);
  // A line break would start another assignment.
  std::replace_if(
      message.begin(), message.end(), [](unsigned char c) { return c < ' '; }, ' ');
  sd_notify(0, message.c_str());
}

void NotifyAlive() { sd_notify(0, "WATCHDOG=1"); }

void NotifyStopping() { sd_notify(0, "STOPPING=1"); }

bool IsService() { return secure_getenv("NOTIFY_SOCKET") != nullptr; }

std::optional<std::chrono::microseconds> WatchdogInterval() {
  std::uint64_t timeout = 0;
  if (sd_watchdog_enabled(0, &timeout) <= 0) return std::nullopt;
  return std::chrono::microseconds(timeout / 3);
}

}  // namespace cliqued
