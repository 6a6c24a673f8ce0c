#include "client_command.h"

namespace cliqued {
namespace {

const CommandRegistration kCommand(PrintingStatus<&Client::Pause>({
    .name = "pause",
    .summary = "Pause a running crawl",
    .description = "The daemon starts no more requests until it is resumed, and keeps answering. "
                   "Prints the new status.",
    .examples = {"cliqued pause crawl.toml"},
}));

}  // namespace
}  // namespace cliqued
