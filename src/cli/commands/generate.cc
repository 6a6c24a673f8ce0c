#include "graph/generate.h"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <functional>
#include <iostream>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cliqued/base/error.h"
#include "text/csv.h"

namespace cliqued {
namespace {

void WriteEdges(const Graph& graph, std::ostream& out) {
  std::string lines;
  for (Node node = 0; node < graph.size(); ++node) {
    lines.clear();
    for (const Node other : graph.lists[node]) {
      if (other > node) lines.append(graph.ids[node]).append(" ").append(graph.ids[other]) += '\n';
    }
    out << lines;
  }
}

void WriteAttributes(const Graph& graph, const std::string& name, std::ostream& out) {
  out << CsvLine({"id", CsvText(name)});
  for (Node node = 0; node < graph.size(); ++node) {
    out << graph.ids[node] << ',' << graph.category_names->Name(graph.categories[node]) << '\n';
  }
}

void WriteFile(const std::string& path, const std::function<void(std::ostream&)>& write) {
  std::ofstream out(path);
  if (!out) throw InputError("cannot write " + path + ": " + std::strerror(errno));
  write(out);
  if (!out.flush()) throw Error("cannot write " + path + ": " + std::strerror(errno));
}

void RunGenerate(const Arguments& arguments, const Settings& settings) {
  if (arguments.Has("--edges") && arguments.Has("--output")) {
    throw InputError("give --edges or --output, not both");
  }
  const Graph graph = GenerateNetwork({.accounts = arguments.Integer("--accounts", 2, 100'000'000),
                                       .seed = settings.Integer("sampling.seed"),
                                       .mean_degree = arguments.Number("--mean-degree", 2, 200)});
  if (arguments.Has("--attributes")) {
    const std::string name = settings.OptionalText("source.attribute").value_or("group");
    WriteFile(arguments.Text("--attributes"),
              [&](std::ostream& out) { WriteAttributes(graph, name, out); });
  }
  if (arguments.Has("--edges")) {
    WriteFile(arguments.Text("--edges"), [&](std::ostream& out) { WriteEdges(graph, out); });
  } else {
    WriteEdges(graph, std::cout);
  }
  LogInfo("generated " + std::to_string(graph.size()) + " accounts and " +
          std::to_string(graph.lists.targets.size() / 2) + " ties");
}

const CommandRegistration kGenerateCommand(
    {.name = "generate",
     .summary = "Make up a social network to try things on",
     .description =
         "Writes a connected network with communities, hubs and cliques as an edge list. "
         "Its ids run from 0, and its one attribute is named group unless --attribute names it. "
         "The same options "
         "give the same network on every machine.",
     .examples = {"cliqued generate --accounts 50000 --edges net.txt --attributes net.csv"},
     .options = {{.name = "--accounts",
                  .short_name = "-n",
                  .value_name = "N",
                  .help = "How many accounts.",
                  .default_value = "20000"},
                 {.name = "--mean-degree",
                  .value_name = "D",
                  .help = "Ties for each account, before repeated ones are dropped.",
                  .default_value = "16"},
                 SeedOption(),
                 {.name = "--edges",
                  .value_name = "FILE",
                  .help = "Where to write the edge list, in place of standard output."},
                 {.name = "--attributes",
                  .value_name = "FILE",
                  .help = "Where to write the attribute table."},
                 AttributeOption()},
     .formats = {"table"},
     .run = RunGenerate});

}  // namespace
}  // namespace cliqued
