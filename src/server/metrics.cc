#include "metrics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "report/text.h"

namespace cliqued::inline server {
namespace {

class Exposition {
 public:
  // A metric whose name ends in _total is a counter.
  void Add(std::string_view name, std::string_view help, std::optional<double> value) {
    Add(name, help, "", {{"", value}});
  }

  void Add(std::string_view name, std::string_view help, std::string_view label,
           const std::vector<std::pair<std::string, std::optional<double>>>& samples) {
    std::string lines;
    for (const auto& [key, value] : samples) {
      if (!value || !std::isfinite(*value)) continue;
      const std::string labels =
          label.empty() ? "" : fmt::format("{{{}=\"{}\"}}", label, Quote(key));
      lines += fmt::format("cliqued_{}{} {}\n", name, labels, *value);
    }
    if (lines.empty()) return;
    text_ += fmt::format("# HELP cliqued_{0} {1}\n# TYPE cliqued_{0} {2}\n{3}", name, help,
                         name.ends_with("_total") ? "counter" : "gauge", lines);
  }

  void Add(std::string_view name, std::string_view help, const Interval& interval) {
    Add(name, help, "bound",
        {{"low", interval.low}, {"estimate", interval.estimate}, {"high", interval.high}});
  }

  const std::string& text() const { return text_; }

 private:
  static std::string Quote(std::string_view text) {
    std::string quoted;
    for (const char c : Printable(text)) {
      if (c == '"' || c == '\\') quoted += '\\';
      quoted += c;
    }
    return quoted;
  }

  std::string text_;
};

void AddStatus(Exposition& out, const Status& status) {
  const auto is = [&](const char* state) { return std::pair(state, status.state == state); };
  out.Add("state", "1 for the state that the crawl is in.", "state",
          {is("running"), is("waiting"), is("paused"), is("stopped")});
  if (status.stop_reason) {
    out.Add("stopped", "1 for the reason that the crawl stopped.", "reason",
            {{*status.stop_reason, 1}});
  }
  if (status.wait) {
    out.Add("waiting", "1 for what the crawl waits for.", "cause", {{status.wait->cause, 1}});
    out.Add("wait_end_timestamp_seconds", "When the wait ends.", status.wait->until);
  }
  out.Add("elapsed_seconds_total", "Time spent crawling.", status.elapsed_seconds);
  out.Add("draws_total", "Egos or ties sampled.", status.draws);
  out.Add("lists_total", "Lists that the committed draws needed.", status.lists);
  out.Add("requests_total", "Requests made.", status.requests);
  out.Add("lists_fetched_total", "Lists fetched since the daemon started.", status.lists_fetched);
  out.Add("retries_total", "Requests retried since the daemon started.", status.retries);
  out.Add("rate_limited_total", "Requests refused for the rate limit since the daemon started.",
          status.rate_limited);
  out.Add("requests_in_flight", "Requests awaiting a reply.", status.in_flight);
  out.Add("allowed_requests_per_second", "The lower of our own limit and the server's.",
          status.allowance.requests_per_second);
  out.Add("allowance_remaining_requests", "Requests left in the server's window.",
          status.allowance.remaining);
  out.Add("store_bytes", "The size of the store on disk.", status.store_bytes);
  out.Add("forecast_requests", "Requests still needed to reach the target.",
          status.forecast.requests);
  out.Add("forecast_seconds", "Time still needed to reach the target.", status.forecast.seconds);
}

void AddEstimate(Exposition& out, const Estimate& estimate) {
  out.Add("cliques", "The estimated number of cliques, and its interval.", estimate.total);
  out.Add("population", "The number of accounts, and its interval.", estimate.population);
  out.Add("provisional", "1 while the walks are burning in.", estimate.provisional);
  out.Add("relative_error_ratio", "The wider side of the interval, over the estimate.",
          estimate.precision.relative_error);
  out.Add("target_error_ratio", "The relative error at which the crawl stops.",
          estimate.precision.target);
  const Excluded& excluded = estimate.excluded;
  out.Add("excluded_accounts_total", "Accounts met that are not in the graph.", "reason",
          {{"hidden", excluded.hidden},
           {"gone", excluded.gone},
           {"over_cap", excluded.over_cap},
           {"failed", excluded.failed}});
  std::vector<std::pair<std::string, std::optional<double>>> warnings;
  for (const Notice& warning : estimate.warnings) {
    const decltype(warnings)::value_type sample = {warning.code, 1};
    if (std::ranges::count(warnings, sample) == 0) warnings.push_back(sample);
  }
  out.Add("warning", "1 for each warning that the estimate carries.", "code", warnings);
}

}  // namespace

std::string Metrics(const Status& status, const Estimate& estimate) {
  Exposition out;
  AddStatus(out, status);
  AddEstimate(out, estimate);
  return out.text();
}

}  // namespace cliqued::inline server
