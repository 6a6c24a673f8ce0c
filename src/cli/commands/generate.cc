#include "cliqued/graph/generate.h"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "base/log.h"
#include "cliqued/graph/error.h"
#include "framework/command.h"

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

void WriteAttributes(const Graph& graph, std::ostream& out) {
  out << "id,group\n";
  for (Node node = 0; node < graph.size(); ++node) {
    out << graph.ids[node] << ',' << graph.category_names->Name(graph.categories[node]) << '\n';
  }
}

void WriteFile(const std::string& path, const Graph& graph,
               void (*write)(const Graph&, std::ostream&)) {
  std::ofstream out(path);
  if (!out) throw InputError("cannot write " + path + ": " + std::strerror(errno));
  write(graph, out);
  if (!out.flush()) throw Error("cannot write " + path + ": " + std::strerror(errno));
}

void RunGenerate(const Arguments& arguments, const Settings&) {
  const Graph graph = GenerateNetwork({.accounts = arguments.Integer("--accounts", 2, 100'000'000),
                                       .seed = arguments.Integer("--seed"),
                                       .mean_degree = arguments.Number("--mean-degree", 2, 200)});
  if (arguments.Has("--attributes"))
    WriteFile(arguments.Text("--attributes"), graph, WriteAttributes);
  if (arguments.Has("--edges")) {
    WriteFile(arguments.Text("--edges"), graph, WriteEdges);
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
         "Its ids run from 0, and its one attribute is named group. The same options "
         "give the same network on every machine.",
     .examples = {"cliqued generate --accounts 50000 --edges net.txt --attributes net.csv"},
     .options =
         {{.name = "--accounts",
           .short_name = "-n",
           .value_name = "N",
           .help = "How many accounts.",
           .default_value = "20000"},
          {.name = "--mean-degree",
           .value_name = "D",
           .help = "Ties for each account, before repeated ones are dropped.",
           .default_value = "16"},
          {.name = "--seed", .value_name = "S", .help = "The random seed.", .default_value = "1"},
          {.name = "--edges",
           .value_name = "FILE",
           .help = "Where to write the edge list, in place of standard output."},
          {.name = "--attributes",
           .value_name = "FILE",
           .help = "Where to write the attribute table."}},
     .formats = {"table"},
     .run = RunGenerate});

}  // namespace
}  // namespace cliqued
