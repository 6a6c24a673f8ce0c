#include "client_command.h"

namespace cliqued {
namespace {

void Run(const Arguments& arguments, const Settings& settings) {
  const Client client = ClientFrom(settings);
  std::cout << Render(arguments.Has("--wait") ? client.End() : client.Stop(),
                      ParseFormat(arguments.format()));
}

const CommandRegistration kCommand({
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
    .run = Run,
});

}  // namespace
}  // namespace cliqued
