#include <fmt/core.h>

#include <iostream>

#include "cli/framework/command.h"
#include "cli/recount_progress.h"
#include "cli/settings/analysis_from_settings.h"

namespace cliqued {
namespace {

std::string_view Layout(const std::string& format) {
  if (format == "json") {
    return R"({{"ok": true, "draws": {}, "stored_lists": {}, "sums": {}, "bytes": {}}})";
  }
  if (format == "csv") return "ok,draws,stored_lists,sums,bytes\ntrue,{},{},{},{}";
  return "The store is sound: {} draws, {} lists, {} saved sums recomputed, {} bytes.";
}

void RunCheck(const Arguments& arguments, const Settings& settings) {
  StoredCrawl crawl(settings.Text("store.path"));
  UseCountingEffort(settings, crawl.analysis().plan);
  const StoreContents found = [&crawl] {
    ProgressLine line;
    ShowRecount(crawl, line);
    return crawl.Check();
  }();
  std::cout << fmt::format(fmt::runtime(Layout(arguments.format())), found.draws, found.lists,
                           found.sums, found.bytes)
            << '\n';
}

const CommandRegistration kCheckCommand({
    .name = "check",
    .summary = "Verify a store",
    .description =
        "Reads every record against its checksum, counts every draw again, and compares the result "
        "with the saved sums. It changes nothing and works beside a running crawl. The first fault "
        "ends it with a message and a status other than 0.",
    .examples = {"cliqued check crawl.toml", "cliqued check backups/monday"},
    .options = {StoreOption(), ThreadsOption()},
    .formats = {"table", "json", "csv"},
    .run = RunCheck,
});

}  // namespace
}  // namespace cliqued
