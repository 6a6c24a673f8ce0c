#include "client_command.h"

namespace cliqued {
namespace {

const CommandRegistration kCommand(PrintingStatus<&Client::GetStatus>({
    .name = "status",
    .summary = "Show what a running crawl is doing",
    .description = "Prints the state, the counters and rates, any wait with its cause and end, and "
                   "what reaching the target is still expected to cost.",
    .examples = {"cliqued status crawl.toml", "cliqued status --socket cliqued.sock --format json"},
}));

}  // namespace
}  // namespace cliqued
