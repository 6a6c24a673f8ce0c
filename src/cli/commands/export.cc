#include <iostream>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cli/settings/analysis_from_settings.h"
#include "cliqued/base/error.h"
#include "cliqued/formats/egonet_lines.h"
#include "formats/sharing/graphml_writer.h"
#include "formats/sharing/pseudonyms.h"

namespace cliqued {
namespace {

void RunExport(const Arguments& arguments, const Settings& settings) {
  StoredCrawl crawl = OpenStoredCrawl(settings);
  const bool rename = arguments.Has("--pseudonyms");
  Pseudonyms pseudonyms;
  if (arguments.Has("--graph") || arguments.format() == "graphml") {
    if (arguments.format() == "json") throw InputError("--graph writes GraphML, not --format json");
    Graph graph = crawl.ExportGraph();
    if (rename) graph = pseudonyms.Rename(graph);
    const std::string& attribute = crawl.analysis().attribute;
    WriteGraphml(graph, attribute.empty() ? "category" : attribute, std::cout);
  } else {
    crawl.Export([&](const Egonet& egonet) {
      std::cout << (rename ? EgonetLine(pseudonyms.Rename(egonet)) : EgonetLine(egonet)) << '\n';
    });
  }
  if (rename) {
    LogInfo(
        "the ids are gone, but the shape of a graph can still identify people; backup --anonymous "
        "shares only sums");
  }
}

const CommandRegistration kExportCommand({
    .name = "export",
    .summary = "Print a store's egonets as JSON Lines, or its graph as GraphML",
    .description = "Prints one line for each draw, in the order drawn and repeats included, as "
                   "import reads them. It works beside a running crawl.",
    .examples = {"cliqued export crawl.toml > egonets.jsonl",
                 "cliqued export --store crawl --graph --pseudonyms > sample.graphml"},
    .options = {StoreOption(),
                AttributesOption(),
                AttributeOption(),
                {.name = "--graph",
                 .help =
                     "Print the ties among the accounts read, as GraphML with their categories."},
                {.name = "--pseudonyms",
                 .help = "Replace every id with a random one, new for each export. The shape of a "
                         "graph can still identify people."}},
    .formats = {"jsonl", "json", "graphml"},
    .prints_ids = true,
    .run = RunExport,
});

}  // namespace
}  // namespace cliqued
