#include "cliques/examples.h"

#include <igraph.h>

#include <algorithm>
#include <set>

#include "base/random.h"

namespace cliqued {
namespace {

Role RoleOf(std::span<const Role> roles, Node node) {
  return roles.empty() ? Role::kMember : roles[node];
}

// Drops the cliques that hold a node which is not a member, or lack a wanted one.
std::vector<Clique> ThoseThatCount(std::vector<Clique> cliques, std::span<const Role> roles) {
  const bool any_wanted = std::ranges::count(roles, Role::kWanted) > 0;
  std::erase_if(cliques, [&](const Clique& clique) {
    bool wanted = !any_wanted;
    for (const Node node : clique) {
      const Role role = RoleOf(roles, node);
      if (role == Role::kBlocker || role == Role::kAbsent) return true;
      wanted |= role == Role::kWanted;
    }
    return !wanted;
  });
  std::sort(cliques.begin(), cliques.end());
  return cliques;
}

// `common` are the nodes tied to all of `clique`.
void Extend(const Adjacency& ties, CliqueKind kind, Clique& clique, const std::vector<Node>& common,
            std::vector<Clique>& found) {
  if (kind == CliqueKind::kAll || common.empty()) found.push_back(clique);
  for (const Node node : common) {
    if (!clique.empty() && node < clique.back()) continue;
    std::vector<Node> still_common;
    for (const Node other : ties[node]) {
      if (std::binary_search(common.begin(), common.end(), other)) still_common.push_back(other);
    }
    clique.push_back(node);
    Extend(ties, kind, clique, still_common, found);
    clique.pop_back();
  }
}

}  // namespace

std::vector<std::string> EveryKernel() {
  std::vector<std::string> kernels = SupportedKernels();
  if (std::ranges::count(kernels, "avx2") > 0) kernels.emplace_back("avx2-without-pext");
  return kernels;
}

Adjacency TiesWhere(Node nodes, const std::function<bool(Node, Node)>& tied) {
  std::vector<std::pair<Node, Node>> pairs;
  for (Node from = 0; from < nodes; ++from) {
    for (Node to = from + 1; to < nodes; ++to) {
      if (tied(from, to)) pairs.emplace_back(from, to);
    }
  }
  return BuildAdjacency(nodes, pairs, false);
}

Adjacency RandomTies(Node nodes, double density, std::uint64_t seed) {
  Random random(seed);
  return TiesWhere(nodes, [&](Node, Node) { return random.Unit() < density; });
}

Adjacency Multipartite(Node groups, Node group_size) {
  return TiesWhere(groups * group_size,
                   [&](Node from, Node to) { return from % groups != to % groups; });
}

Adjacency NearCliques(Node nodes, Node group_size, unsigned gaps, std::uint64_t seed) {
  Random random(seed);
  std::set<std::pair<Node, Node>> missing;
  const Node step = group_size * 2 / 3;
  for (Node first = 0; first <= 2 * step; first += step) {
    for (unsigned gap = 0; gap < gaps; ++gap) {
      missing.emplace(
          std::minmax<Node>(first + random.Below(group_size), first + random.Below(group_size)));
    }
  }
  return TiesWhere(nodes, [&](Node from, Node to) {
    const Node first = std::min(from / step, 2U) * step;
    return to < first + group_size ? !missing.contains({from, to}) : random.Unit() < 10.0 / nodes;
  });
}

std::vector<CategoryId> RandomCategories(std::size_t nodes, unsigned categories,
                                         std::uint64_t seed) {
  Random random(seed, 1);
  std::vector<CategoryId> result(nodes);
  for (CategoryId& category : result) category = random.Below(categories);
  return result;
}

std::vector<Clique> BruteForceCliques(const Adjacency& ties, std::span<const Role> roles,
                                      CliqueKind kind) {
  std::vector<Node> present;
  for (Node node = 0; node < ties.size(); ++node) {
    if (RoleOf(roles, node) != Role::kAbsent) present.push_back(node);
  }
  std::vector<Clique> found;
  Clique clique;
  Extend(ties, kind, clique, present, found);
  return ThoseThatCount(std::move(found), roles);
}

std::vector<Clique> IgraphCliques(const Adjacency& ties, std::span<const Role> roles) {
  std::vector<igraph_integer_t> ends;
  for (Node from = 0; from < ties.size(); ++from) {
    for (const Node to : ties[from]) {
      if (from < to && RoleOf(roles, from) != Role::kAbsent && RoleOf(roles, to) != Role::kAbsent) {
        ends.insert(ends.end(), {from, to});
      }
    }
  }
  igraph_vector_int_t view;
  igraph_t graph;
  igraph_create(&graph, igraph_vector_int_view(&view, ends.data(), ends.size()), ties.size(),
                false);
  std::vector<Clique> found;
  const auto add = [](const igraph_vector_int_t* nodes, void* cliques) -> igraph_error_t {
    Clique clique(VECTOR(*nodes), VECTOR(*nodes) + igraph_vector_int_size(nodes));
    std::sort(clique.begin(), clique.end());
    static_cast<std::vector<Clique>*>(cliques)->push_back(std::move(clique));
    return IGRAPH_SUCCESS;
  };
  igraph_maximal_cliques_callback(&graph, add, &found, 0, 0);
  igraph_destroy(&graph);
  return ThoseThatCount(std::move(found), roles);
}

Composition CompositionOf(const Clique& clique, std::span<const CategoryId> categories,
                          std::span<const CategoryId> root) {
  std::map<CategoryId, std::uint32_t> members;
  for (const Node node : clique) ++members[categories[node]];
  for (const CategoryId category : root) ++members[category];
  return {members.begin(), members.end()};
}

}  // namespace cliqued
