#include "crawl/stored/forget.h"

#include <fmt/core.h>

#include "base/log.h"
#include "cli/framework/command.h"
#include "fetch/names_file.h"
#include "text/string_util.h"

namespace cliqued {
namespace {

void RunForget(const Arguments& arguments, const Settings& settings) {
  const std::vector<std::string>& ids = arguments.Texts("ID");
  const std::vector<std::string> unknown = Forget(arguments.Text("STORE"), ids);
  if (const auto names = settings.OptionalText("source.names_file")) fetch::EraseNames(*names, ids);
  for (const std::string& id : unknown) {
    LogWarning(
        fmt::format("the store did not hold the id {}, and now never will; if that is a "
                    "handle or a login, give the account's id instead",
                    Quote(id)));
  }
  LogInfo(fmt::format("erased {} of {}; backups and exports still hold them",
                      ids.size() - unknown.size(), ids.size()));
}

const CommandRegistration kForgetCommand({
    .name = "forget",
    .summary = "Erase accounts from a store, for good",
    .description =
        "Removes each account's list, attributes and id from every file of the store, and from "
        "source.names_file if that is set. The result is then for the network without them. The "
        "crawl resumes as before, and never asks for them again.\n\n"
        "Stop the crawl first. The store is written anew, which needs as much free room as it "
        "takes. If that is interrupted, run the command again.",
    .examples = {"cliqued forget crawl 1234 5678",
                 "cliqued forget crawl did:plc:abc123 --config crawl.toml"},
    .positionals = {{.name = "STORE", .help = "The folder that holds the crawl"},
                    {.name = "ID",
                     .help = "An account's id, as export shows it",
                     .repeatable = true}},
    .formats = {"table"},
    .prints = false,
    .run = RunForget,
});

}  // namespace
}  // namespace cliqued
