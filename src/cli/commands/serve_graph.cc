#include <chrono>
#include <csignal>
#include <filesystem>
#include <functional>
#include <iostream>

#include "base/log.h"
#include "cli/copies_option.h"
#include "cli/framework/command.h"
#include "cli/graph_api.h"
#include "cli/graph_options.h"
#include "cli/settings/load_graph.h"
#include "cliqued/base/error.h"
#include "server/http/http_server.h"

namespace cliqued {
namespace {

// A column that holds no categories is no reason to refuse the rest.
void IfReadable(const std::function<void()>& read) try { read(); } catch (const InputError& error) {
  LogInfo(std::string("not served among the attributes: ") + error.what());
}

void RunServeGraph(const Arguments& arguments, const Settings& settings) {
  const auto port = static_cast<std::uint16_t>(arguments.Integer("--port", 0, 65535));
  const std::chrono::milliseconds latency(arguments.Integer("--latency", 0, 20'000));
  const std::size_t page_size = arguments.Integer("--page-size", 1, 10'000'000);
  const std::uint64_t rate_limit = arguments.Integer("--rate-limit");
  const std::uint64_t copies = CopiesFrom(arguments);
  const std::string table = settings.OptionalText("source.attributes").value_or("");
  const std::string ids = settings.OptionalText("source.id_column").value_or("");
  ReadOptions quiet = ReadOptionsFrom(settings);
  quiet.note = [](const std::string& /*note*/) {};
  std::vector<std::string> columns;
  if (std::filesystem::is_regular_file(table)) {  // A pipe can be read only once.
    IfReadable([&] { columns = AttributeTable::AttributesOf(table, ids, quiet); });
  }
  const Graph graph =
      LoadGraph(arguments.Text("GRAPH"), settings, columns.size() > 1 ? columns[0] : "");
  GraphApi api(graph, page_size, rate_limit, copies);
  for (const std::string& column : columns) {
    IfReadable([&] {
      Categories categories;
      api.AddAttribute(column, AttributeTable({table, column, ids}, categories, quiet), categories);
    });
  }

  sigset_t stop_signals;
  sigemptyset(&stop_signals);
  sigaddset(&stop_signals, SIGINT);
  sigaddset(&stop_signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &stop_signals, nullptr);  // Before the server's thread inherits it.
  const HttpServer server({.port = port, .max_clients = 2048},
                          [&](const ServerRequest& request, const auto& responder) {
                            responder->Send(api.Answer(request), latency);
                          });
  std::cout << "http://127.0.0.1:" << server.port() << "/users/{id}/friends\n" << std::flush;
  LogInfo("serving " + std::to_string(api.accounts()) + " accounts");
  int received = 0;
  sigwait(&stop_signals, &received);
}

const CommandRegistration kServeGraphCommand(
    {.name = "serve-graph",
     .summary = "Serve a graph file on loopback as a paged API",
     .description =
         "Prints the URL to use as source.url, and serves until it is interrupted. The "
         "replies match the http plugin's defaults, and carry the graph's attribute if "
         "it has one, and every column of its table.\n\nGET /stats counts the requests, those "
         "refused for the rate "
         "limit, and the lists served to their end. It also gives the number of "
         "accounts, and the best-connected one as a start. GET /ids gives every id, as a "
         "table for sampling.frame.",
     .examples = {"cliqued serve-graph net.txt --port 8080",
                  "cliqued serve-graph net.txt --latency 100 --rate-limit 50"},
     .positionals = {{.name = "GRAPH", .help = "The graph file."}},
     .options = {{.name = "--port",
                  .short_name = "-p",
                  .value_name = "PORT",
                  .help = "The port; 0 picks a free one.",
                  .default_value = "0"},
                 {.name = "--page-size",
                  .value_name = "N",
                  .help = "Ids in a page.",
                  .default_value = "100"},
                 CopiesOption(),
                 AttributesOption(),
                 AttributeOption(),
                 TieIfOption(),
                 TieSourceOption(),
                 TieTargetOption(),
                 {.name = "--latency",
                  .value_name = "MS",
                  .help = "Milliseconds to hold each reply.",
                  .default_value = "0"},
                 {.name = "--rate-limit",
                  .value_name = "N",
                  .help = "Requests allowed in each second; 0 for no limit.",
                  .default_value = "0"}},
     .formats = {"table"},
     .run = RunServeGraph});

}  // namespace
}  // namespace cliqued
