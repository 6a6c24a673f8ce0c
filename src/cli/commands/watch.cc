#include <atomic>
#include <csignal>

#include "cli/client_command.h"

namespace cliqued {
namespace {

std::atomic<bool> interrupted = false;

void RunWatch(const Arguments& arguments, const Settings& settings) {
  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, [](int) { interrupted = true; });
  }
  Watch(ClientFrom(settings), ParseFormat(arguments.format()), [] { return interrupted.load(); });
}

const CommandRegistration kWatchCommand({
    .name = "watch",
    .summary = "Follow a running crawl live",
    .description =
        "On a terminal, shows the cliques by size with their intervals, the progress toward the "
        "target, the request rate and the forecast. Elsewhere prints a line for each change, and "
        "with --format json each new estimate on a line.\n\nIt ends when the crawl stops. Ctrl-C "
        "ends it sooner, and leaves the crawl running.",
    .examples = {"cliqued watch crawl.toml", "cliqued watch crawl.toml --format json | jq .total"},
    .options = ClientOptions(),
    .formats = {"table", "json"},
    .run = RunWatch,
});

}  // namespace
}  // namespace cliqued
