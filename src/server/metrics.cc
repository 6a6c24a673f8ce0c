#include "server/metrics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>

#include "report/findings.h"
#include "report/text.h"
#include "report/words.h"

namespace cliqued::inline server {
namespace {

// So that an attribute with hundreds of values does not make as many time series.
constexpr std::size_t kMostCategories = 12;

struct Sample {
  std::string labels;  // Joined by commas.
  std::optional<double> value;
};

std::string Label(std::string_view name, std::string_view value) {
  std::string quoted;
  for (const char c : Printable(value)) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return fmt::format("{}=\"{}\"", name, quoted);
}

void AddBounds(const std::string& labels, const Interval& interval, std::vector<Sample>& samples) {
  samples.push_back({labels + R"(,bound="low")", interval.low});
  samples.push_back({labels + R"(,bound="estimate")", interval.estimate});
  samples.push_back({labels + R"(,bound="high")", interval.high});
}

class Exposition {
 public:
  // A metric whose name ends in _total is a counter.
  void Add(std::string_view name, std::string_view help, std::optional<double> value) {
    Add(name, help, "", {{"", value}});
  }

  void Add(std::string_view name, std::string_view help, std::string_view label,
           const std::vector<std::pair<std::string, std::optional<double>>>& samples) {
    std::vector<Sample> labeled;
    labeled.reserve(samples.size());
    for (const auto& [key, value] : samples) {
      labeled.push_back({label.empty() ? "" : Label(label, key), value});
    }
    AddSamples(name, help, labeled);
  }

  void AddSamples(std::string_view name, std::string_view help,
                  const std::vector<Sample>& samples) {
    std::string lines;
    for (const auto& [labels, value] : samples) {
      if (!value || !std::isfinite(*value)) continue;
      lines +=
          fmt::format("cliqued_{}{} {}\n", name, labels.empty() ? "" : "{" + labels + "}", *value);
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
  out.Add("allowance_limit", "The size of that window, in what the server counts.", "unit",
          {{status.allowance.unit, status.allowance.limit}});
  out.Add("store_bytes", "The size of the store on disk.", status.store_bytes);
  out.Add("forecast_requests", "Requests still needed to reach the target.",
          status.forecast.requests);
  out.Add("forecast_seconds", "Time still needed to reach the target.", status.forecast.seconds);
}

void AddComposition(Exposition& out, const Estimate& estimate) {
  const auto by_group = [&](const char* name, const char* help, const auto& add) {
    std::vector<Sample> samples;
    std::set<std::string> seen;
    for (const SizeGroup& group : estimate.by_size_group) {
      if (seen.insert(group.sizes.text).second)
        add(Label("sizes", group.sizes.text), group, samples);
    }
    out.AddSamples(name, help, samples);
  };
  const auto homogeneity = [&](const char* name, const char* help, Statistic Homogeneity::*member) {
    by_group(
        name, help,
        [member](const std::string& sizes, const SizeGroup& group, std::vector<Sample>& samples) {
          if (group.homogeneity) AddBounds(sizes, (*group.homogeneity.*member).interval, samples);
        });
  };
  by_group("size_group_ratio", "Each size group's share of the cliques.",
           [](const std::string& sizes, const SizeGroup& group, std::vector<Sample>& samples) {
             AddBounds(sizes, ShareOf(group.cliques).interval, samples);
           });
  homogeneity("homogeneous_ratio", "The share of cliques that are all of one category.",
              &Homogeneity::homogeneous);
  homogeneity("homogeneous_by_chance_ratio", "That share by chance.",
              &Homogeneity::homogeneous_by_chance);
  homogeneity("homogeneous_over_chance_ratio", "The first over the second.",
              &Homogeneity::homogeneous_ratio);
  homogeneity("matching_pairs_ratio", "The mean share of known pairs of members that match.",
              &Homogeneity::matching_pairs);
  homogeneity("matching_pairs_by_chance_ratio", "That share by chance.",
              &Homogeneity::matching_pairs_by_chance);
  homogeneity("with_unknown_ratio", "The share of cliques with an unknown member.",
              &Homogeneity::with_unknown);
  by_group("members_ratio", "The commonest categories' mean shares of a clique's known members.",
           [](const std::string& sizes, const SizeGroup& group, std::vector<Sample>& samples) {
             for (std::size_t i = 0; i < std::min(kMostCategories, group.members.size()); ++i) {
               const MemberShare& members = group.members[i];
               AddBounds(sizes + "," + Label("category", members.category), members.share.interval,
                         samples);
             }
           });
  std::vector<Sample> accounts;
  for (std::size_t i = 0; i < std::min(kMostCategories, estimate.population_by_category.size());
       ++i) {
    const auto& [category, cell] = estimate.population_by_category[i];
    AddBounds(Label("category", category), ShareOf(cell).interval, accounts);
  }
  out.AddSamples("population_ratio", "The commonest categories' shares of the accounts.", accounts);
}

void AddEstimate(Exposition& out, const Estimate& estimate) {
  out.Add("confidence_ratio", "The level of the intervals.", estimate.confidence);
  out.Add("sampled_draws", "Draws whose cliques were sampled and not counted.",
          estimate.sampled_draws);
  out.Add("margin_ratio", "The widest side of the intervals that stop.margin watches.",
          estimate.precision.margin);
  out.Add("target_margin_ratio", "The margin at which the crawl stops.",
          estimate.precision.target_margin);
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
  out.AddSamples("info", "What is crawled, and by which version.",
                 {{fmt::format("{},{},{}", Label("source", status.source),
                               Label("attribute", status.attribute), Label("version", Version())),
                   1}});
  AddEstimate(out, estimate);
  AddComposition(out, estimate);
  return out.text();
}

}  // namespace cliqued::inline server
