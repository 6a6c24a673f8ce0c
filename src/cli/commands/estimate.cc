#include <algorithm>

#include "cli/client_command.h"
#include "cli/print_result.h"
#include "cli/settings/plan_from_settings.h"

namespace cliqued {
namespace {

// In the groups of the settings, where those are not the daemon's own.
Estimate EstimateFrom(const Client& client, const Settings& settings) {
  Regrouping wanted{.recode = RecodingFrom(settings)};
  std::vector<SizeRange> groups = SizeGroupsFrom(settings);
  Estimate estimate = client.GetEstimate();
  const bool same_groups = groups.empty() || std::ranges::equal(groups, estimate.by_size_group, {},
                                                                {}, &SizeGroup::sizes);
  if (same_groups && wanted.recode.value_or(estimate.recode) == estimate.recode) return estimate;
  if (!groups.empty()) wanted.size_groups = std::move(groups);
  return client.GetRegrouped(wanted);
}

void RunEstimate(const Arguments& arguments, const Settings& settings) {
  const Client client = ClientFrom(settings);
  const Status status = client.GetStatus();
  ReportContext context = {status.max_neighbors};
  if (arguments.format() == "html") context.history = client.GetHistory();
  PrintResult(EstimateFrom(client, settings), arguments, context);
}

const CommandRegistration kEstimateCommand({
    .name = "estimate",
    .summary = "Print a running crawl's latest estimate",
    .description = "Asks the daemon, and does not disturb its crawl. For a crawl whose daemon has "
                   "ended, use report.\n\nestimate.size_groups and estimate.recode may differ from "
                   "the crawl's.",
    .examples = {"cliqued estimate crawl.toml", "cliqued estimate crawl.toml -o so-far.html"},
    .options = ClientOptions(),
    .run = RunEstimate,
});

}  // namespace
}  // namespace cliqued
