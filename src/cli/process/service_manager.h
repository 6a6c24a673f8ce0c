#pragma once

#include <chrono>
#include <optional>
#include <string_view>

namespace cliqued {

// Messages to systemd. They do nothing outside a unit, never throw, and may come from any thread.
void NotifyReady();                        // The store is open and the socket answers.
void NotifyStatus(std::string_view line);  // Shown by `systemctl status`.
void NotifyAlive();                        // Feeds the watchdog.
void NotifyStopping();

// Whether systemd started this process, and listens to it.
bool IsService();

// How often NotifyAlive is due, through waits and pauses too. Empty if there is no watchdog.
std::optional<std::chrono::microseconds> WatchdogInterval();

}  // namespace cliqued
