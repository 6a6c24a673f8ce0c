#include "fetch/rate_headers.h"

#include <absl/time/time.h>
#include <curl/curl.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "fetch/text.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::fetch {
namespace {

// The first of a list such as "100, 100;w=60".
std::optional<double> Number(std::string_view text) {
  const std::optional<double> number = ParseReal(Trim(text.substr(0, text.find_first_of(",;"))));
  return number ? std::optional(std::max(*number, 0.0)) : std::nullopt;
}

// ISO 8601, or any form of an HTTP date.
std::optional<double> Date(std::string_view text) {
  const std::string date(text);
  if (absl::Time time; absl::ParseTime(absl::RFC3339_full, date, &time, nullptr)) {
    const double seconds = absl::ToDoubleSeconds(time - absl::UnixEpoch());
    return std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
  }
  const std::time_t time = curl_getdate(date.c_str(), nullptr);
  return time < 0 ? std::nullopt : std::optional(static_cast<double>(time));
}

// No delay is as long as 10^9 seconds, and no date as late as 10^12.
std::optional<StatedTime> Time(std::string_view text) {
  if (const auto number = Number(text)) {
    return StatedTime{*number >= 1e12 ? *number / 1000 : *number, *number >= 1e9};
  }
  if (const auto date = Date(text)) return StatedTime{*date, true};
  return std::nullopt;
}

// The number after `key=` in a structured field.
std::optional<double> Parameter(std::string_view field, std::string_view key) {
  while (!field.empty()) {
    const std::size_t end = std::min(field.find_first_of(",;"), field.size());
    const std::string_view item = Trim(field.substr(0, end));
    if (item.starts_with(key) && item.substr(key.size()).starts_with('=')) {
      return Number(item.substr(key.size() + 1));
    }
    field.remove_prefix(std::min(end + 1, field.size()));
  }
  return std::nullopt;
}

// The IETF drafts: `limit=9, remaining=5, reset=3`, and later `"a";r=5;t=3, "b";r=70;t=90`, where
// the policy with the least left counts.
void ReadCombined(std::string_view field, RateHeaders& rate) {
  if (const auto remaining = Parameter(field, "remaining")) {
    rate.remaining = remaining;
    rate.limit = Parameter(field, "limit");
    if (const auto reset = Parameter(field, "reset"))
      rate.reset = StatedTime{*reset, *reset >= 1e9};
    return;
  }
  while (!field.empty()) {
    const std::string_view policy = field.substr(0, field.find(','));
    field.remove_prefix(std::min(policy.size() + 1, field.size()));
    const auto remaining = Parameter(policy, "r");
    if (!remaining || (rate.remaining && *rate.remaining < *remaining)) continue;
    rate.remaining = remaining;
    if (const auto reset = Parameter(policy, "t")) rate.reset = StatedTime{*reset, false};
  }
}

}  // namespace

RateHeaders ReadRateHeaders(const Reply& reply) {
  RateHeaders rate;
  std::optional<StatedTime> reset_after;
  for (const auto& [full_name, value] : reply.headers) {
    std::string_view name = full_name;
    if (name.starts_with("x-")) name.remove_prefix(2);
    if (name == "retry-after") rate.retry_after = Time(value);
    if (name == "ratelimit") ReadCombined(value, rate);
    if (!name.starts_with("ratelimit-") && !name.starts_with("rate-limit-")) continue;
    name.remove_prefix(name.find("t-") + 2);
    if (name == "limit") rate.limit = Number(value);
    if (name == "remaining") rate.remaining = Number(value);
    if (name == "reset") rate.reset = Time(value);
    if (name == "reset-after") reset_after = Time(value);
    if (name == "policy" && value.find(',') == std::string::npos) {
      if (!rate.limit) rate.limit = Parameter(value, "q");
      if (const auto window = Parameter(value, "w"); window > 0) rate.window_seconds = window;
    }
  }
  if (reset_after) rate.reset = reset_after;
  if ((rate.reset && rate.reset->absolute) || (rate.retry_after && rate.retry_after->absolute)) {
    rate.date = Date(reply.Header("date"));
  }
  return rate;
}

}  // namespace cliqued::fetch
