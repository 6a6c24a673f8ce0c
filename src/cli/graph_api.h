#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cliqued/formats/attribute_table.h"
#include "cliqued/graph/graph.h"
#include "sampling/graph_source/joined_copies.h"
#include "server/http/http_server.h"

namespace cliqued {

// A graph as the paged API that the http plugin reads by default. For one thread at a time.
class GraphApi {
 public:
  // `graph` must outlive this. A rate limit of 0 is none.
  GraphApi(const Graph& graph, std::size_t page_size, std::uint64_t requests_per_second,
           std::uint64_t copies = 1);

  std::uint64_t accounts() const { return copies_ ? copies_->accounts() : graph_.size(); }

  // Each list then also carries this attribute, in its object "attributes".
  void AddAttribute(const std::string& name, const AttributeTable& table,
                    const Categories& categories);

  ServerResponse Answer(const ServerRequest& request);

 private:
  std::optional<Node> NodeOf(const std::string& id) const;
  ServerResponse Stats() const;
  ServerResponse Ids() const;
  ServerResponse Page(std::string_view encoded_id, const ServerRequest& request);

  const Graph& graph_;
  std::unordered_map<std::string_view, Node> nodes_;
  std::optional<JoinedCopies> copies_;
  std::vector<std::string> attributes_;  // For each node, the members of that object.
  std::size_t page_size_;
  std::uint64_t requests_per_second_;
  Node best_connected_ = 0;

  std::int64_t second_ = 0;
  std::uint64_t requests_in_second_ = 0;
  std::uint64_t requests_ = 0;
  std::uint64_t refused_ = 0;
  std::uint64_t lists_ = 0;
};

}  // namespace cliqued
