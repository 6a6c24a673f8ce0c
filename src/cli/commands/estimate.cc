#include "client_command.h"

namespace cliqued {
namespace {

void RunEstimate(const Arguments& arguments, const Settings& settings) {
  const Client client = ClientFrom(settings);
  const Format format = ParseFormat(arguments.format());
  ReportContext context;
  if (format == Format::kHtml) {
    const Status status = client.GetStatus();
    context = {status.source, status.attribute, status.max_neighbors, client.GetHistory()};
  }
  std::cout << Render(client.GetEstimate(), format, context);
}

const CommandRegistration kEstimateCommand({
    .name = "estimate",
    .summary = "Print a running crawl's latest estimate",
    .description = "Asks the daemon, and does not disturb its crawl. For a crawl whose daemon has "
                   "ended, use report.",
    .examples = {"cliqued estimate crawl.toml",
                 "cliqued estimate crawl.toml --format html > so-far.html"},
    .options = ClientOptions(),
    .run = RunEstimate,
});

}  // namespace
}  // namespace cliqued
