#include "client_command.h"
#include "print_result.h"

namespace cliqued {
namespace {

void RunEstimate(const Arguments& arguments, const Settings& settings) {
  const Client client = ClientFrom(settings);
  const Status status = client.GetStatus();
  ReportContext context = {status.source, status.attribute, status.max_neighbors};
  if (arguments.format() == "html") context.history = client.GetHistory();
  PrintResult(client.GetEstimate(), arguments, context);
}

const CommandRegistration kEstimateCommand({
    .name = "estimate",
    .summary = "Print a running crawl's latest estimate",
    .description = "Asks the daemon, and does not disturb its crawl. For a crawl whose daemon has "
                   "ended, use report.",
    .examples = {"cliqued estimate crawl.toml", "cliqued estimate crawl.toml -o so-far.html"},
    .options = ClientOptions(),
    .run = RunEstimate,
});

}  // namespace
}  // namespace cliqued
