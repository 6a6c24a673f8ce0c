#include <fmt/core.h>

#include "base/log.h"
#include "cliqued/store/store.h"
#include "framework/command.h"
#include "settings/analysis_from_settings.h"

namespace cliqued {
namespace {

void RunBackup(const Arguments& arguments, const Settings& settings) {
  const std::string& destination = arguments.Text("DESTINATION");
  const std::uint64_t records = Store::OpenToRead(settings.Text("store.path")).CopyTo(destination);
  LogInfo(fmt::format("copied {} records to {}", records, destination));
}

const CommandRegistration kBackupCommand({
    .name = "backup",
    .summary = "Copy a store, even while its crawl runs",
    .description =
        "Copies the store as it is at one moment, and checks every record on the way. The copy is "
        "a store like any other: to restore it, put it in the store's place or set store.path to "
        "it.",
    .examples = {"cliqued backup --config crawl.toml backups/monday",
                 "cliqued backup --store crawl backups/monday"},
    .positionals = {{.name = "DESTINATION", .help = "A folder that does not exist yet"}},
    .options = {StoreOption()},
    .formats = {"table"},
    .prints = false,
    .run = RunBackup,
});

}  // namespace
}  // namespace cliqued
