#include "cli/graph_api.h"
#include "fuzz.h"
#include "graph/generate.h"
#include "server/address.h"
#include "server/http/http_server.h"

namespace cliqued {

CLIQUED_FUZZ() {
  const ServerRequest request{.method = "GET", .target = std::string(input.Part())};
  Require(PercentDecode(request.Path()).size() <= request.target.size(), "decoding only shortens");
  Require(request.Query(input.Part()).value_or("").size() <= request.target.size(),
          "a value is within its target");

  static const Graph graph = GenerateNetwork({.accounts = 30});
  const int status = GraphApi(graph, 3, 0).Answer(request).status;
  Require(status == 200 || status == 400 || status == 404, "a page is served or refused");

  const std::string host(input.Part());
  Attempt([&] { ParseListenAddress(host); });
  Require(!IsOwnHost("elsewhere.test" + host, "127.0.0.1"), "another name is not the server's");
}

}  // namespace cliqued
