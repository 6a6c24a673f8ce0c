#include "client_command.h"

namespace cliqued {
namespace {

const CommandRegistration kCommand(PrintingStatus<&Client::Stop>({
    .name = "stop",
    .summary = "Stop a running crawl",
    .description = "The daemon saves its work, prints its estimate and ends. Running it again on "
                   "the same store continues the crawl. Prints the new status.",
    .examples = {"cliqued stop crawl.toml"},
}));

}  // namespace
}  // namespace cliqued
