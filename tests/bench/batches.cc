// Usage: batches_benchmark GRAPH [COPIES [DRAWS]]
//
// Counts the requests of short walks from a frame on mocks of GitHub and Bluesky, with and without
// the routes that answer for many accounts. Fails if the estimates disagree.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <string>

#include "cliqued/formats/graph_file.h"
#include "fetch/batch_mocks.h"
#include "support/files.h"
#include "support/json.h"
#include "support/process.h"

namespace cliqued {
namespace {

// Prints the requests and the standard error, and returns the total.
Json Measure(std::string_view name, const MockServer& server, const Words& settings) {
  const TempFolder folder;
  const Json result = JsonOf(Words{"run"} + Set(settings) +
                             Set({"store.path=" + folder / "store", "source.url=" + server.url(),
                                  "source.requests_per_second=0", "source.retry_delay=1ms"}));
  const Json& total = result["total"];
  fmt::print("| {} | {} | {:.0f}% |\n", name, server.Count(),
             100 * total["stderr"].get<double>() / total["estimate"].get<double>());
  return total;
}

bool MeasureAll(const FollowNetwork& network, const std::string& draws) {
  const TempFolder folder;
  const Words walks = {"stop.draws=" + draws, "source.contact=benchmark@example.org",
                       fmt::format("sampling.id_range=[0, {}]", network.users() - 1)};
  const Words github = walks + Words{"source.plugin=github",
                                     "source.token_file=" + folder.Write("token", "made-up")};
  const Words bluesky = walks + Words{"source.plugin=bluesky"};
  BlueskyBatchMock plain(network, "");
  plain.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return !request.Path().ends_with(".getFollows") && Respond(way, HtmlError(501));
  });
  // Names come only with lists, so asking for them turns pair checks off.
  const std::array totals = {
      Measure("Bluesky, lists alone", plain.server, bluesky),
      Measure("Bluesky, with look-ups and screening", BlueskyBatchMock(network, "").server,
              bluesky + Words{"source.names_file=" + folder / "names.csv"}),
      Measure("Bluesky, with pair checks too", BlueskyBatchMock(network, "").server, bluesky),
      Measure("GitHub, with GraphQL", GitHubBatchMock(network).server, github)};
  return std::ranges::all_of(totals, [&](const Json& total) {
    return total["low"] <= totals[0]["high"] && total["high"] >= totals[0]["low"];
  });
}

}  // namespace
}  // namespace cliqued

int main(int argc, char** argv) try {
  if (argc < 2) throw std::runtime_error("usage: batches_benchmark GRAPH [COPIES [DRAWS]]");
  const cliqued::FollowNetwork network(cliqued::ReadGraph(argv[1]),
                                       argc > 2 ? std::stoul(argv[2]) : 1000);
  if (cliqued::MeasureAll(network, argc > 3 ? argv[3] : "3000")) return 0;
  throw std::runtime_error("the estimates disagree");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
