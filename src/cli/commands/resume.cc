#include "client_command.h"

namespace cliqued {
namespace {

const CommandRegistration kCommand(PrintingStatus<&Client::Resume>({
    .name = "resume",
    .summary = "Continue a paused crawl",
    .description =
        "Prints the new status. To continue a crawl whose daemon has ended, use run again.",
    .examples = {"cliqued resume crawl.toml"},
}));

}  // namespace
}  // namespace cliqued
