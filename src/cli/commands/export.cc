#include <iostream>

#include "analysis_from_settings.h"
#include "cliqued/formats/egonet_lines.h"

namespace cliqued {
namespace {

void Run(const Arguments&, const Settings& settings) {
  OpenStoredCrawl(settings).Export(
      [](const Egonet& egonet) { std::cout << EgonetLine(egonet) << '\n'; });
}

const CommandRegistration kCommand({
    .name = "export",
    .summary = "Print a store's egonets as JSON Lines",
    .description = "Prints one line for each draw, in the order drawn and repeats included, as "
                   "import reads them. It works beside a running crawl.",
    .examples = {"cliqued export crawl.toml > egonets.jsonl", "cliqued export --store crawl"},
    .options = {StoreOption()},
    .formats = {"jsonl", "json"},
    .run = Run,
});

}  // namespace
}  // namespace cliqued
