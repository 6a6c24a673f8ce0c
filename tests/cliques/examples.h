#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/graph.h"
#include "cliques/counter.h"

// Graphs to count, and two ways to count them that share nothing with the product.

namespace cliqued {

using Clique = std::vector<Node>;  // Ascending.

// SupportedKernels, and the variant that only some processors choose.
std::vector<std::string> EveryKernel();

Adjacency TiesWhere(Node nodes, const std::function<bool(Node, Node)>& tied);
Adjacency RandomTies(Node nodes, double density, std::uint64_t seed);

// Every node is tied to all outside its own group. With groups of 3 this is Moon and Moser's graph,
// which has the most maximal cliques possible: group_size^groups.
Adjacency Multipartite(Node groups, Node group_size);

// Sparse ties, and a few overlapping groups of `group_size` that lack only `gaps` ties each.
Adjacency NearCliques(Node nodes, Node group_size, unsigned gaps, std::uint64_t seed);

std::vector<CategoryId> RandomCategories(std::size_t nodes, unsigned categories,
                                         std::uint64_t seed);

// The cliques that count, of any size, by trying every clique against the definitions. Ascending.
std::vector<Clique> BruteForceCliques(const Adjacency& ties, std::span<const Role> roles,
                                      CliqueKind kind);

// The maximal cliques that count, from igraph's list for the nodes that are not absent. Ascending.
std::vector<Clique> IgraphCliques(const Adjacency& ties, std::span<const Role> roles);

Composition CompositionOf(const Clique& clique, std::span<const CategoryId> categories,
                          std::span<const CategoryId> root = {});

}  // namespace cliqued
