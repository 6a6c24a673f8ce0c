#include <iostream>

#include "cliqued/formats/egonet_lines.h"
#include "framework/command.h"
#include "settings/analysis_from_settings.h"

namespace cliqued {
namespace {

void RunExport(const Arguments&, const Settings& settings) {
  OpenStoredCrawl(settings).Export(
      [](const Egonet& egonet) { std::cout << EgonetLine(egonet) << '\n'; });
}

const CommandRegistration kExportCommand({
    .name = "export",
    .summary = "Print a store's egonets as JSON Lines",
    .description = "Prints one line for each draw, in the order drawn and repeats included, as "
                   "import reads them. It works beside a running crawl.",
    .examples = {"cliqued export crawl.toml > egonets.jsonl", "cliqued export --store crawl"},
    .options = {StoreOption(), AttributesOption(), AttributeOption()},
    .formats = {"jsonl", "json"},
    .run = RunExport,
});

}  // namespace
}  // namespace cliqued
