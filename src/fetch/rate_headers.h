#pragma once

#include <optional>

#include "fetch/message.h"

namespace cliqued::fetch {

// A time as a server states it.
struct StatedTime {
  double seconds = 0;
  bool absolute = false;  // Since 1970 by the server's clock, or else from the reply.
};

// What a reply says about rate limits, whichever way it spells it.
struct RateHeaders {
  std::optional<double> limit;
  std::optional<double> remaining;
  std::optional<StatedTime> reset;
  std::optional<StatedTime> retry_after;
  std::optional<double> date;  // Read only when one of the times is absolute.
  std::optional<double> window_seconds;
};

RateHeaders ReadRateHeaders(const Reply& reply);

}  // namespace cliqued::fetch
