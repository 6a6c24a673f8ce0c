#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/graph/category.h"
#include "cliqued/graph/clique_counts.h"
#include "cliqued/results/estimate.h"

namespace cliqued {

// Part `index`, from 0, of a count cut into `count` independent jobs.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  bool operator==(const Shard&) const = default;
};

// The cliques of a whole graph. Counts are decimal strings, since they can pass 2^64. Only cells
// that occur are listed, in order of size and then of composition.
struct ExactCounts {
  struct SizeCell {
    std::uint32_t size = 0;
    std::string count;

    bool operator==(const SizeCell&) const = default;
  };

  struct CompositionCell {
    std::uint32_t size = 0;
    NamedComposition composition;
    std::string count;

    bool operator==(const CompositionCell&) const = default;
  };

  // What merging needs to know of one shard.
  struct Part {
    Shard shard;
    std::string fingerprint;  // Of the ties and categories counted.
    // For each node, its largest clique in this shard. Empty if that was not asked for.
    std::vector<std::uint32_t> largest_by_node;
    // What the statistics need of the graph, in a form that only the same release reads.
    std::vector<std::uint64_t> category_by_node;
    std::vector<std::uint64_t> tie_cells;
    std::vector<double> tie_sums;

    bool operator==(const Part&) const = default;
  };

  CliqueKind kind = CliqueKind::kMaximal;
  std::uint32_t max_order = 0;
  std::uint64_t nodes = 0;  // Of the graph counted, so without those over the cap.
  std::uint64_t ties = 0;
  std::uint64_t over_cap = 0;  // Nodes left out for the length of their lists.

  std::string total = "0";
  std::vector<SizeCell> by_size;
  std::vector<CompositionCell> by_composition;  // Empty without an attribute.
  // How many nodes have a largest clique of each size, up to max_order. Absent if it was not asked
  // for, and in a shard.
  std::optional<std::vector<SizeCell>> largest_clique_by_node;
  std::optional<Part> part;  // Present in a shard, whose counts are only its share of the whole.

  // As in an estimate, with intervals of no width. A shard has only population_by_category.
  std::vector<SizeGroup> by_size_group;
  std::vector<CategoryEstimate> population_by_category;
  std::vector<SizeHomogeneity> homogeneity_by_size;
  std::string source;
  std::string attribute;
  Recoding recode;
  // The sizes that by_composition leaves out, as they have too many compositions to keep.
  std::vector<std::uint32_t> compositions_omitted;

  Assumptions assumptions;
  NetworkFigures network;
  std::vector<PeopleShare> people;
  std::vector<AttributeFigures> more_attributes;

  bool operator==(const ExactCounts&) const = default;
};

}  // namespace cliqued
