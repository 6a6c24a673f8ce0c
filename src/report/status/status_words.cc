#include "report/status/status_words.h"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "report/text.h"
#include "report/words.h"

namespace cliqued {
inline namespace report {
namespace {

std::string Joined(const std::vector<std::string>& parts) {
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string TimeUntil(double seconds_since_1970) {
  return Duration(seconds_since_1970 - static_cast<double>(std::time(nullptr)));
}

// "2026-03-01 14:05:00 UTC (in 4m 10s)".
std::string Moment(double seconds_since_1970) {
  constexpr double kYear9999 = 253e9;
  const double moment = std::clamp(seconds_since_1970, 0.0, kYear9999);
  return fmt::format("{:%F %T} UTC (in {})", fmt::gmtime(static_cast<std::time_t>(moment)),
                     TimeUntil(moment));
}

std::string WaitInWords(const Status& status) {
  if (!status.wait) return "";
  const std::string& what =
      status.wait->message.empty() ? status.wait->cause : status.wait->message;
  return status.wait->until ? what + ", until " + Moment(*status.wait->until) : what;
}

std::string BurnInInWords(const Status& status) {
  if (!status.provisional || !status.walk) return "";
  std::string steps = "step " + Integer(status.walk->steps);
  if (status.walk->burn_in > status.walk->steps) steps += " of " + Integer(status.walk->burn_in);
  return steps + "; the estimate is provisional";
}

// `stop` is as in a forecast.
std::string StopInWords(const Status::Budgets& budgets, const std::string& stop) {
  if (stop == "precision") return "the target";
  if (stop == "frame") return "the end of the list of accounts";
  if (stop == "duration") return "the time limit of " + Duration(budgets.seconds.value_or(0));
  const auto budget = stop == "draws"   ? budgets.draws
                      : stop == "lists" ? budgets.lists
                                        : budgets.requests;
  return fmt::format("the budget of {} {}", Integer(budget.value_or(0)), stop);
}

std::string ForecastInWords(const Status& status) {
  if (status.state == "stopped") return "";
  std::vector<std::string> parts;
  if (status.forecast.requests > 0)
    parts.push_back(Number(std::ceil(*status.forecast.requests)) + " more requests");
  if (status.forecast.seconds) parts.push_back(Duration(*status.forecast.seconds));
  if (parts.empty()) return "";
  return fmt::format("about {} to {}", fmt::join(parts, " and "),
                     StopInWords(status.budgets, status.forecast.stop.value_or("precision")));
}

std::string RateInWords(const Status& status) {
  if (status.state == "stopped") return "";
  const std::string draws = Number(status.rates.draws_per_second) + " draws/s";
  if (status.requests == 0) return Number(status.rates.lists_per_second) + " lists/s, " + draws;
  const auto& allowed = status.allowance.requests_per_second;
  return fmt::format("{} requests/s{}, {}", Number(status.rates.requests_per_second),
                     allowed ? " of " + Number(allowed) + " allowed" : "", draws);
}

std::string AllowanceInWords(const Status::Allowance& allowance) {
  if (!allowance.remaining) return "";
  std::string text = Integer(*allowance.remaining);
  if (allowance.limit) text += " of " + Integer(*allowance.limit);
  text += " " + allowance.unit + " left";
  return allowance.resets_at ? text + " for the next " + TimeUntil(*allowance.resets_at) : text;
}

std::string BudgetsInWords(const Status::Budgets& budgets) {
  std::vector<std::string> parts;
  if (budgets.draws) parts.push_back(Counted(*budgets.draws, "draw"));
  if (budgets.lists) parts.push_back(Counted(*budgets.lists, "list"));
  if (budgets.requests) parts.push_back(Counted(*budgets.requests, "request"));
  if (budgets.seconds) parts.push_back(Duration(*budgets.seconds));
  return Joined(parts);
}

std::string MissingInWords(const Precision& precision) {
  std::vector<std::string_view> messages;
  messages.reserve(precision.missing.size());
  for (const Notice& missing : precision.missing) messages.push_back(missing.message);
  return HasTarget(precision) ? fmt::to_string(fmt::join(messages, " ")) : "";
}

std::string CountersInWords(const Status& status) {
  return Joined({Counted(status.draws, "draw"), Counted(status.lists, "list"),
                 Counted(status.requests, "request")});
}

}  // namespace

std::optional<NearestStop> ProgressOf(const Status& status) {
  constexpr double kAlmost = 0.99;  // Only a stop shows that the forecast was right.
  if (status.stop_reason == "precision" || status.stop_reason == "exhausted")
    return NearestStop{1, "the target"};
  std::optional<NearestStop> progress;
  const auto draws = static_cast<double>(status.draws);
  if (status.precision.draws_to_go && draws > 0) {
    progress = {std::min(kAlmost, draws / (draws + *status.precision.draws_to_go)), "the target"};
  }
  const auto spend = [&](const char* stop, double used, std::optional<double> budget) {
    if (!budget || *budget <= 0 || (progress && progress->share >= used / *budget)) return;
    progress = {std::min(1.0, used / *budget), StopInWords(status.budgets, stop)};
  };
  spend("draws", draws, status.budgets.draws);
  spend("lists", static_cast<double>(status.lists), status.budgets.lists);
  spend("requests", static_cast<double>(status.requests), status.budgets.requests);
  spend("duration", status.elapsed_seconds, status.budgets.seconds);
  return progress;
}

bool IsHeldUp(const Status& status) {
  return status.state == "paused" || (status.wait && status.wait->cause != "rate_limit");
}

std::string StateInWords(const Status& status) {
  if (status.state == "waiting" && !IsHeldUp(status)) return "running at the rate limit";
  return StateInWords(status.state, status.stop_reason);
}

std::vector<std::pair<std::string, std::string>> StatusInWords(const Status& status) {
  std::vector<std::pair<std::string, std::string>> rows = {
      {"Error", status.error.value_or("")},
      {IsHeldUp(status) ? "Waiting" : "Pace", WaitInWords(status)},
      {"Burn-in", BurnInInWords(status)},
      {"Precision", PrecisionInWords(status.precision)},
      {"Forecast", ForecastInWords(status)},
      {"Sample", CountersInWords(status) + " in " + Duration(status.elapsed_seconds)},
      {"Rate", RateInWords(status)},
      {"Allowance", status.state == "stopped" ? "" : AllowanceInWords(status.allowance)},
      {"Budgets", BudgetsInWords(status.budgets)},
      {"Retries", status.retries + status.rate_limited == 0
                      ? ""
                      : fmt::format("{}; {} refused for the rate limit", Integer(status.retries),
                                    Counted(status.rate_limited, "request"))},
  };
  if (status.state != "stopped") rows.emplace_back("To stop", MissingInWords(status.precision));
  std::erase_if(rows, [](const auto& row) { return row.second.empty(); });
  return rows;
}

}  // namespace report

std::string StatusLine(const Status& status, const Estimate& estimate) {
  std::vector<std::string> parts = {
      StateInWords(status),
      status.error.value_or(""),
      WaitInWords(status),
      estimate.total.estimate ? Number(estimate.total.estimate) + " " +
                                    CliquesInWords(estimate.cliques, estimate.max_order)
                              : "no estimate yet",
      PrecisionInWords(status.precision),
      status.provisional ? "provisional" : "",
      CountersInWords(status),
      RateInWords(status),
      ForecastInWords(status),
  };
  std::erase(parts, "");
  return Printable(fmt::to_string(fmt::join(parts, "; ")));
}

}  // namespace cliqued
