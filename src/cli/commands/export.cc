#include <iostream>

#include "base/log.h"
#include "cli/clique_table.h"
#include "cli/framework/command.h"
#include "cli/settings/analysis_from_settings.h"
#include "cliqued/base/error.h"
#include "cliqued/formats/egonet_lines.h"
#include "formats/sharing/graphml_writer.h"
#include "formats/sharing/pseudonyms.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kMostCliques = 1'000'000;

void RunExport(const Arguments& arguments, const Settings& settings) {
  StoredCrawl crawl = OpenStoredCrawl(settings);
  const bool rename = arguments.Has("--pseudonyms");
  Pseudonyms pseudonyms;
  if (arguments.Has("--cliques")) {
    if (arguments.Has("--graph") ||
        (arguments.format() != "csv" && arguments.format() != "jsonl")) {
      throw InputError(
          "--cliques writes CSV, and cannot be joined with --graph or another --format");
    }
    WriteCliqueTable(crawl, arguments.Integer("--cliques", 1, kMostCliques),
                     rename ? &pseudonyms : nullptr, std::cout);
  } else if (arguments.format() == "csv") {
    throw InputError("only a sample of cliques is written as CSV; say how many with --cliques");
  } else if (arguments.Has("--graph") || arguments.format() == "graphml") {
    if (arguments.format() == "json") throw InputError("--graph writes GraphML, not --format json");
    Graph graph = crawl.ExportGraph();
    if (rename) graph = pseudonyms.Rename(graph);
    const std::string& attribute = crawl.analysis().attribute;
    WriteGraphml(graph, attribute.empty() ? "category" : attribute, std::cout);
    LogWarning(
        "this graph is the part of the network that the crawl happened to read, so its own "
        "figures, "
        "such as transitivity and mean degree, are no estimates; report and export --cliques give "
        "those");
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
    .summary = "Print a store's egonets, its graph, or a sample of the network's cliques",
    .description = "Prints one line for each draw, in the order drawn and repeats included, as "
                   "import reads them. It works beside a running crawl. A file that takes the "
                   "output is left to its owner alone.",
    .examples = {"cliqued export crawl.toml > egonets.jsonl",
                 "cliqued export --store crawl --graph --pseudonyms > sample.graphml",
                 "cliqued export --store crawl --cliques 5000 -o cliques.csv"},
    .options =
        {StoreOption(),
         AttributesOption(),
         AttributeOption(),
         {.name = "--graph",
          .help = "Print the ties among the accounts read, as GraphML with their categories."},
         {.name = "--cliques",
          .value_name = "N",
          .help = "Print a weighted sample of about N cliques as CSV, a row for each member."},
         {.name = "--pseudonyms",
          .help = "Replace every id with a random one, new for each export. The shape of a "
                  "graph can still identify people."}},
    .formats = {"jsonl", "json", "graphml", "csv"},
    .prints_ids = true,
    .run = RunExport,
});

}  // namespace
}  // namespace cliqued
