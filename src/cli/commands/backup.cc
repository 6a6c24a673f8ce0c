#include <fmt/core.h>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cli/recount_progress.h"
#include "cli/settings/analysis_from_settings.h"
#include "store/store.h"

namespace cliqued {
namespace {

void RunBackup(const Arguments& arguments, const Settings& settings) {
  const std::string& destination = arguments.Text("DESTINATION");
  if (arguments.Has("--anonymous")) {
    StoredCrawl crawl = OpenStoredCrawl(settings);
    {
      ProgressLine line;
      ShowRecount(crawl, line);
      crawl.CopyAnonymously(destination);
    }
    return LogInfo(fmt::format("copied the results to {}, without any id or list", destination));
  }
  const std::uint64_t records = Store::OpenToRead(settings.Text("store.path")).CopyTo(destination);
  LogInfo(fmt::format("copied {} records to {}", records, destination));
}

const CommandRegistration kBackupCommand({
    .name = "backup",
    .summary = "Copy a store, even while its crawl runs",
    .description =
        "Copies the store as it is at one moment, and checks every record on the way. The copy is "
        "a store like any other: to restore it, put it in the store's place or set store.path to "
        "it.\n\n"
        "An anonymous copy, or deposit, holds only the results, for the analysis that the settings "
        "ask for as they do of report. Rare categories are pooled in it. It serves for report and "
        "merge, but cannot be resumed, exported or counted again.",
    .examples = {"cliqued backup --config crawl.toml backups/monday",
                 "cliqued backup --store crawl --anonymous deposit"},
    .positionals = {{.name = "DESTINATION", .help = "A folder that does not exist yet"}},
    .options = {StoreOption(),
                AttributesOption(),
                AttributeOption(),
                {.name = "--anonymous",
                 .help = "Copy the results alone, with no id, list or name."}},
    .formats = {"table"},
    .prints = false,
    .run = RunBackup,
});

}  // namespace
}  // namespace cliqued
