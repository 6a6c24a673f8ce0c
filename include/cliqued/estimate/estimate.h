#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/graph/category.h"

namespace cliqued {

// What cannot be estimated yet is empty.
struct Interval {
  std::optional<double> estimate;
  std::optional<double> low;
  std::optional<double> high;
  std::optional<double> standard_error;

  bool operator==(const Interval&) const = default;
};

// The cliques of one size or composition, or the nodes whose largest clique has one size.
struct CellEstimate {
  std::uint32_t size = 0;
  NamedComposition composition;  // In by_composition only.
  Interval count;
  std::optional<double> share;  // Of the cell's table. It needs no population.
  std::uint64_t draws = 0;      // The draws that met the cell.
  bool few_draws = false;       // Too few for the interval to be trusted.

  bool operator==(const CellEstimate&) const = default;
};

struct Saturation {
  std::optional<double> node_share;
  std::optional<double> edge_share;
  std::optional<double> average_edge_count;
  std::optional<double> average_node_count;

  bool operator==(const Saturation&) const = default;
};

// Accounts that the committed draws met and that are not in the graph.
struct Excluded {
  std::uint64_t hidden = 0;
  std::uint64_t gone = 0;
  std::uint64_t over_cap = 0;
  std::uint64_t failed = 0;

  Excluded& operator+=(const Excluded& other) {
    hidden += other.hidden;
    gone += other.gone;
    over_cap += other.over_cap;
    failed += other.failed;
    return *this;
  }

  bool operator==(const Excluded&) const = default;
};

// A remark for people, with a code for programs.
struct Notice {
  std::string code;
  std::string message;

  bool operator==(const Notice&) const = default;
};

// How a walk ran. Lengths are in steps of one chain.
struct WalkSummary {
  std::uint32_t chains = 0;
  std::uint64_t steps = 0;
  std::uint64_t burn_in = 0;
  bool burn_in_measured =
      false;  // Chosen by the crawl: earlier draws fade in, and are not dropped.
  std::uint64_t thin = 0;
  std::uint64_t lag = 0;
  std::optional<double> mixing_steps;  // How long a chain takes to forget where it was.
  std::optional<double> r_hat;

  bool operator==(const WalkSummary&) const = default;
};

// How far the crawl is from stop.relative_error.
struct Precision {
  std::optional<double> target;
  std::optional<double> relative_error;  // The wider side of the total's interval.
  std::vector<Notice> missing;           // The conditions of a stop that do not hold yet.
  std::optional<double> draws_to_go;     // A forecast, as is lists_to_go.
  std::optional<double> lists_to_go;

  bool operator==(const Precision&) const = default;
};

// The document of `run`, `estimate`, `report` and GET /v1/estimate.
struct Estimate {
  // Set by whoever drives the crawl.
  std::string state = "stopped";
  std::optional<std::string> stop_reason;
  std::uint64_t requests = 0;

  std::string design;
  std::string unit;
  std::string estimator;         // The one in use, never "auto".
  std::string estimator_reason;  // Why "auto" chose it; empty if the user did.
  std::string cliques;
  std::uint32_t max_order = 0;
  double confidence = 0.95;
  bool replacement = true;
  std::vector<std::uint64_t> seeds;  // One; several after a merge; none for imported egonets.
  std::uint64_t draws = 0;
  std::uint64_t lists = 0;
  bool provisional = false;  // The walks are still burning in.
  std::optional<WalkSummary> walk;
  Interval population;
  bool population_known = false;
  Interval total;
  std::optional<double> known_cliques;  // Counted exactly, by the harvest.
  std::vector<CellEstimate> by_size;
  std::vector<CellEstimate> by_composition;
  std::vector<CellEstimate> largest_clique_by_node;
  Saturation saturation;
  Excluded excluded;
  Precision precision;
  std::vector<Notice> warnings;

  bool operator==(const Estimate&) const = default;
};

}  // namespace cliqued
