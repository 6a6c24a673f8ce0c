#pragma once

#include <cstdint>
#include <string_view>

namespace cliqued {

enum class Verbosity : std::uint8_t { kQuiet, kNormal, kVerbose };

// Points spdlog's default logger at standard error, one line a message, with control characters
// escaped. Lines carry the journal's priorities under systemd, and the time in a file or a pipe.
// On a terminal each first clears the line it starts on, where progress may be showing.
void StartLogging();
void SetVerbosity(Verbosity verbosity);

// These write to spdlog's default logger, whose header is slow to compile.
void LogDetail(std::string_view message);
void LogInfo(std::string_view message);
void LogWarning(std::string_view message);
// The message with which the program ends.
void LogFailure(std::string_view message);

// Whether standard error is a terminal that can redraw a line, and --quiet was not given.
bool ShowsProgress();

}  // namespace cliqued
