#include <utility>

#include "cli/framework/command.h"
#include "cli/print_result.h"
#include "cli/recount_progress.h"
#include "cli/settings/analysis_from_settings.h"

namespace cliqued {
namespace {

void RunReport(const Arguments& arguments, const Settings& settings) {
  StoredCrawl crawl = OpenStoredCrawl(settings);
  StoreReport report = [&crawl] {
    ProgressLine line;
    ShowRecount(crawl, line);
    return crawl.Report();
  }();
  ReportContext context = ContextOf(crawl.analysis(), std::move(report.history));
  context.history_confidence = report.history_confidence;
  PrintResult(report.estimate, arguments, std::move(context));
}

const CommandRegistration kReportCommand({
    .name = "report",
    .summary = "Estimate from a store, without the network",
    .description =
        "Prints the estimate of the sample in a store, which it leaves unchanged. It works beside "
        "a running crawl, and needs neither the source nor the crawl's settings.\n\n"
        "The settings estimate.*, cliques.*, source.attributes and sampling.population may differ "
        "from the crawl's. Those that are not given are as the crawl last had them.",
    .examples = {"cliqued report crawl -o report.html",
                 "cliqued report crawl --figure composition -o composition.svg",
                 "cliqued report crawl.toml --set cliques.kind=all --set cliques.max_order=4"},
    .options = {StoreOption(), AttributesOption(), AttributeOption(), ThreadsOption()},
    .run = RunReport,
});

}  // namespace
}  // namespace cliqued
