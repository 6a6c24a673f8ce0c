#include "cli/graph_api.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <string>

#include "base/log.h"
#include "text/csv.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr std::string_view kBeforeId = "/users/";
constexpr std::string_view kAfterId = "/friends";

void AppendString(std::string& json, std::string_view text) {
  json += '"';
  for (const unsigned char byte : text) {
    if (byte < 0x20 || byte == '"' || byte == '\\') {
      json += fmt::format("\\u{:04x}", byte);
    } else {
      json += static_cast<char>(byte);
    }
  }
  json += '"';
}

ServerResponse Refusal(int status, std::string_view reason) {
  return {.status = status, .body = fmt::format(R"({{"error":"{}"}})", reason)};
}

}  // namespace

GraphApi::GraphApi(const Graph& graph, std::size_t page_size, std::uint64_t requests_per_second,
                   std::uint64_t copies)
    : graph_(graph), page_size_(page_size), requests_per_second_(requests_per_second) {
  nodes_.reserve(graph.size());
  for (Node node = 0; node < graph.size(); ++node) nodes_.emplace(graph.ids[node], node);
  const Adjacency mutual = graph.directed ? MutualTies(graph.lists) : Adjacency();
  const Adjacency& ties = graph.directed ? mutual : graph.lists;
  for (Node node = 0; node < graph.size(); ++node) {
    if (ties[node].size() > ties[best_connected_].size()) best_connected_ = node;
  }
  if (copies == 1 || graph.size() == 0) return;
  copies_.emplace(graph, copies);
  if (const std::uint64_t parts = copies_->Parts(best_connected_); parts > 1) {
    LogWarning(
        fmt::format("the {} copies fall into {} networks, and a walk will measure only one: "
                    "too few of the graph's ties lie in no triangle",
                    copies, parts));
  }
}

void GraphApi::AddAttribute(const std::string& name, const AttributeTable& table,
                            const Categories& categories) {
  attributes_.resize(graph_.size());
  for (Node node = 0; node < graph_.size(); ++node) {
    std::string& json = attributes_[node];
    const CategoryId category = table.CategoryOf(KeyOf(graph_.ids[node]));
    AppendString(json += json.empty() ? "" : ",", name);
    AppendString(json += ':', category == kUnknownCategory ? "" : categories.Name(category));
  }
}

std::optional<Node> GraphApi::NodeOf(const std::string& id) const {
  if (copies_) return copies_->NodeOf(KeyOf(id));
  const auto found = nodes_.find(id);
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

ServerResponse GraphApi::Stats() const {
  std::string json =
      fmt::format(R"({{"requests":{},"refused":{},"lists":{},"accounts":{},"start":[)", requests_,
                  refused_, lists_, accounts());
  if (graph_.size() > 0) {
    AppendString(json, copies_ ? std::to_string(copies_->KeyOf(best_connected_, 0))
                               : graph_.ids[best_connected_]);
  }
  return {.body = json + "]}"};
}

ServerResponse GraphApi::Ids() const {
  if (copies_) return Refusal(404, "the ids of joined copies are the numbers from 0");
  // A table of one column shows no separator, so an id with a space would be read as two cells.
  std::string table = "id,weight\n";
  for (const std::string& id : graph_.ids) table += CsvLine({CsvText(id), "1"});
  return {.content_type = "text/csv; charset=utf-8", .body = std::move(table)};
}

ServerResponse GraphApi::Answer(const ServerRequest& request) {
  if (request.method != "GET") return Refusal(405, "only GET is served");
  std::string_view path = request.Path();
  if (path == "/stats") return Stats();
  if (path == "/ids") return Ids();
  ++requests_;
  if (path.size() < kBeforeId.size() + kAfterId.size() || !path.starts_with(kBeforeId) ||
      !path.ends_with(kAfterId)) {
    return Refusal(404, "lists are at /users/{id}/friends");
  }
  path.remove_prefix(kBeforeId.size());
  path.remove_suffix(kAfterId.size());
  if (requests_per_second_ == 0) return Page(path, request);

  const std::int64_t second =
      std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
  if (second != std::exchange(second_, second)) requests_in_second_ = 0;
  const bool allowed = requests_in_second_ < requests_per_second_;
  ++(allowed ? requests_in_second_ : refused_);
  ServerResponse response = allowed ? Page(path, request) : Refusal(429, "too many requests");
  response.headers = {
      {"X-RateLimit-Limit", std::to_string(requests_per_second_)},
      {"X-RateLimit-Remaining", std::to_string(requests_per_second_ - requests_in_second_)},
      {"X-RateLimit-Reset", std::to_string(second + 1)}};
  return response;
}

ServerResponse GraphApi::Page(std::string_view encoded_id, const ServerRequest& request) {
  const std::string id = PercentDecode(encoded_id);
  const std::optional<Node> found = NodeOf(id);
  if (!found) return Refusal(404, "no such account");
  const Node node = *found;
  const auto keys = copies_ ? copies_->Listed(KeyOf(id)) : std::vector<AccountKey>();
  const std::span<const Node> list = graph_.lists[node];

  const std::size_t first = ParseCount(request.Query("cursor").value_or("0")).value_or(SIZE_MAX);
  if (first > list.size()) return Refusal(400, "bad cursor");
  const std::size_t end = std::min(first + page_size_, list.size());

  std::string json = R"({"id":)";
  AppendString(json, id);
  if (!graph_.categories.empty() && graph_.categories[node] != kUnknownCategory) {
    json += R"(,"attribute":)";
    AppendString(json, graph_.category_names->Name(graph_.categories[node]));
  }
  if (!attributes_.empty()) json += R"(,"attributes":{)" + attributes_[node] + '}';
  json += R"(,"count":)" + std::to_string(list.size()) + R"(,"friends":[)";
  for (std::size_t i = first; i < end; ++i) {
    if (i > first) json += ',';
    AppendString(json, copies_ ? std::to_string(keys[i]) : graph_.ids[list[i]]);
  }
  json += end < list.size() ? fmt::format(R"(],"next":"{}"}})", end) : R"(],"next":null})";
  lists_ += end == list.size();
  return {.body = std::move(json)};
}

}  // namespace cliqued
