#include "cli/client_command.h"

namespace cliqued {
namespace {

const CommandRegistration kStatusCommand(PrintingStatus<&Client::GetStatus>({
    .name = "status",
    .summary = "Show what a running crawl is doing",
    .description = "Prints the state, the counters and rates, any wait with its cause and end, and "
                   "what reaching the target is still expected to cost.",
    .examples = {"cliqued status crawl.toml", "cliqued status --socket cliqued.sock --format json"},
}));

const CommandRegistration kPauseCommand(PrintingStatus<&Client::Pause>({
    .name = "pause",
    .summary = "Pause a running crawl",
    .description = "The daemon starts no more requests until it is resumed, and keeps answering. "
                   "Prints the new status.",
    .examples = {"cliqued pause crawl.toml"},
}));

const CommandRegistration kResumeCommand(PrintingStatus<&Client::Resume>({
    .name = "resume",
    .summary = "Continue a paused crawl",
    .description =
        "Prints the new status. To continue a crawl whose daemon has ended, use run again.",
    .examples = {"cliqued resume crawl.toml"},
}));

void RunStop(const Arguments& arguments, const Settings& settings) {
  const Client client = ClientFrom(settings);
  std::cout << Render(arguments.Has("--wait") ? client.End() : client.Stop(),
                      ParseFormat(arguments.format()));
}

const CommandRegistration kStopCommand({
    .name = "stop",
    .summary = "Stop a running crawl",
    .description = "The daemon saves its work, prints its estimate and ends. Running it again on "
                   "the same store continues the crawl. Prints the new status.",
    .examples = {"cliqued stop crawl.toml",
                 "cliqued stop crawl.toml --wait && cliqued run crawl.toml"},
    .options = ClientOptions(
        {{.name = "--wait",
          .help = "Return only once the daemon has exited, so that its store is free to copy or "
                  "resume. It then ends even with server.linger"}}),
    .formats = {"table", "json", "csv"},
    .run = RunStop,
});

}  // namespace
}  // namespace cliqued
