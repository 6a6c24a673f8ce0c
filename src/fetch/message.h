#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"

namespace cliqued::fetch {

using Clock = std::chrono::steady_clock;
using WallClock = std::chrono::system_clock;

inline Clock::duration Seconds(double seconds) {
  return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

// Where the scheduler reads the time, so that a test can make it up.
class TimeSource {
 public:
  virtual ~TimeSource() = default;

  virtual Clock::time_point Now() const { return Clock::now(); }
  virtual WallClock::time_point WallNow() const { return WallClock::now(); }
  WallClock::time_point ToWall(Clock::time_point time) const { return WallNow() + (time - Now()); }
};

// A failure that trying again will not mend, such as a refused token.
class PermanentFailure : public Error {
 public:
  using Error::Error;
};

// What plugin.h promises after a body, so that simdjson can read it in place.
inline constexpr std::size_t kBodyPadding = 64;

struct Request {
  std::string url;
  std::vector<std::string> headers;  // Each "Name: value".
  std::vector<std::string> secret_headers;
  std::optional<std::string> body;  // Makes it a POST.
  std::string route;  // Names the allowance that it counts against, if not the default.
};

struct Reply {
  enum class Fault { kNone, kUnreachable, kPrivateAddress, kBroken };

  // The first header of that name, which must be in lower case; empty if there is none.
  std::string_view Header(std::string_view name) const {
    for (const auto& [key, value] : headers) {
      if (key == name) return value;
    }
    return {};
  }

  Fault fault = Fault::kNone;
  std::string fault_cause;
  int status = 0;
  std::vector<std::pair<std::string, std::string>> headers;
  std::string body;  // With kBodyPadding of spare capacity.
};

}  // namespace cliqued::fetch
