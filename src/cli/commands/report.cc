#include <iostream>

#include "framework/command.h"
#include "settings/analysis_from_settings.h"

namespace cliqued {
namespace {

void RunReport(const Arguments& arguments, const Settings& settings) {
  StoredCrawl crawl = OpenStoredCrawl(settings);
  StoreReport report = crawl.Report();
  std::cout << Render(report.estimate, ParseFormat(arguments.format()),
                      ContextOf(crawl.analysis(), std::move(report.history)));
}

const CommandRegistration kReportCommand({
    .name = "report",
    .summary = "Estimate from a store, without the network",
    .description =
        "Prints the estimate of the sample in a store, which it leaves unchanged. It works beside "
        "a running crawl, and needs neither the source nor the crawl's settings.\n\n"
        "The settings estimate.*, cliques.*, source.attributes and sampling.population may differ "
        "from the crawl's. Those that are not given are as the crawl last had them.",
    .examples = {"cliqued report crawl.toml --format html > report.html",
                 "cliqued report --store crawl --set cliques.kind=all --set cliques.max_order=4"},
    .options = {StoreOption()},
    .run = RunReport,
});

}  // namespace
}  // namespace cliqued
