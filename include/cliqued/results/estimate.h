#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/category.h"
#include "cliqued/stats/interval.h"

namespace cliqued {

// The cliques of one size or composition, or the nodes whose largest clique has one size.
struct CellEstimate {
  std::uint32_t size = 0;
  NamedComposition composition;  // In by_composition only.
  Interval count;
  std::optional<double> share;  // Of the cell's table. It needs no population.
  std::uint64_t draws = 0;      // The draws that met the cell.
  bool few_draws = false;       // Too few for the interval to be trusted.
  std::optional<double> share_low;
  std::optional<double> share_high;

  bool operator==(const CellEstimate&) const = default;
};

// The accounts of one category.
struct CategoryEstimate {
  std::string category;
  CellEstimate accounts;  // Its share is of all accounts, and its size is 0.

  bool operator==(const CategoryEstimate&) const = default;
};

// Clique sizes from `first` to `last`, both included.
struct SizeRange {
  static constexpr std::uint32_t kOpen = std::numeric_limits<std::uint32_t>::max();

  std::string text;  // As it was written: "3", "4-6" or "20-".
  std::uint32_t first = 1;
  std::uint32_t last = kOpen;

  bool operator==(const SizeRange&) const = default;
};

// A share, or a ratio of two. Its interval is empty where no clique that defines it was met.
struct Statistic {
  Interval interval;
  bool few_draws = false;  // Too few draws lie behind it for the interval to be trusted.

  bool operator==(const Statistic&) const = default;
};

// How alike the members of some cliques are. A member is known if its category is not "unknown".
// By chance means as the Assumptions have it. By default members are drawn independently from the
// accounts of known category, whose shares are p.
struct Homogeneity {
  // Among cliques with no unknown member, the share whose members all have one category.
  Statistic homogeneous;
  Statistic homogeneous_by_chance;  // The sum of p^k, averaged over those cliques' sizes k.
  Statistic homogeneous_ratio;      // The first over the second.
  // Among cliques with at least two known members, the mean share of known pairs that match.
  Statistic matching_pairs;
  Statistic matching_pairs_by_chance;  // The sum of p^2.
  Statistic matching_pairs_ratio;
  Statistic matching_index;  // Coleman's: (matching_pairs - chance) / (1 - chance).
  // The share of all these cliques that have an unknown member, and so are not in `homogeneous`.
  Statistic with_unknown;
  // The same among those behind `matching_pairs`, and among those behind members and histograms.
  std::optional<double> matching_pairs_with_unknown;
  std::optional<double> members_with_unknown;

  bool operator==(const Homogeneity&) const = default;
};

struct SizeHomogeneity {
  std::uint32_t size = 0;
  Homogeneity homogeneity;

  bool operator==(const SizeHomogeneity&) const = default;
};

// One category's mean share of a clique's known members, over the cliques that have any.
struct MemberShare {
  std::string category;
  Statistic share;
  std::optional<double> by_chance;  // Its p.

  bool operator==(const MemberShare&) const = default;
};

// How cliques are spread over one category's share of their known members. Those with none are left
// out. The first bin is exactly 0 and the last exactly 1. Between them, up to ten bins of equal
// width hold the mixed cliques. One with n of m known members in the category is spread evenly from
// (n - 1)/(m - 1) to n/(m - 1), which holds n/m: so no bin gains from holding more fractions.
struct CategoryHistogram {
  struct Bin {
    double from = 0;
    double to = 0;
    Statistic share;                  // The bins' shares sum to 1,
    std::optional<double> by_chance;  // as do these.

    bool operator==(const Bin&) const = default;
  };

  std::string category;
  std::vector<Bin> bins;

  bool operator==(const CategoryHistogram&) const = default;
};

// The cliques of a range of sizes.
struct SizeGroup {
  SizeRange sizes;
  CellEstimate cliques;  // Its size is 0, and its draws are those of the size that most draws met.
  std::string count;     // In an exact count only: the same number, with every digit.
  // With an attribute. Categories come commonest first among the accounts, without "unknown".
  std::optional<Homogeneity> homogeneity;
  std::vector<MemberShare> members;
  std::vector<CategoryHistogram> histogram;  // For the commonest categories.
  Statistic top_account_share;  // Of its cliques, those that hold the account found in most.

  bool operator==(const SizeGroup&) const = default;
};

// The statistics of one attribute.
struct AttributeFigures {
  std::string attribute;
  std::vector<CategoryEstimate> population_by_category;
  std::vector<SizeGroup> by_size_group;

  bool operator==(const AttributeFigures&) const = default;
};

struct NetworkFigures {
  Statistic ties;
  Statistic mean_degree;
  Statistic transitivity;  // The share of paths of two ties whose ends are tied.
  Statistic reciprocity;   // The share of the lists' entries that are ties.

  bool operator==(const NetworkFigures&) const = default;
};

// The share of some accounts that are in a clique of at least `size`.
struct PeopleShare {
  std::uint32_t size = 0;
  std::optional<std::string> category;  // Empty for everyone.
  Statistic share;

  bool operator==(const PeopleShare&) const = default;
};

// The settings estimate.* of these names: see docs/output.md.
struct Assumptions {
  std::string baseline = "accounts";
  std::optional<std::string> within;
  double drop_ties = 0;

  bool operator==(const Assumptions&) const = default;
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

// What one chain alone would say.
struct ChainSummary {
  struct Share {
    std::string category;
    double share = 0;  // Of the accounts.

    bool operator==(const Share&) const = default;
  };

  std::optional<std::string> start;
  std::optional<double> total;    // With the size of the network that all the chains give.
  std::vector<Share> categories;  // The network's commonest.

  bool operator==(const ChainSummary&) const = default;
};

// How multistart drew from its frame.
struct FrameSummary {
  std::uint64_t size = 0;
  std::uint64_t ids_drawn = 0;
  std::uint64_t walk_steps = 0;  // Of the latest walks.

  bool operator==(const FrameSummary&) const = default;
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
  std::uint32_t starts = 0;  // Distinct start accounts; 0 if that is not known.
  std::vector<ChainSummary> by_chain;

  bool operator==(const WalkSummary&) const = default;
};

// How far the crawl is from stop.relative_error and stop.margin.
struct Precision {
  std::optional<double> target;
  std::optional<double> relative_error;  // The wider side of the total's interval.
  std::vector<Notice> missing;           // The conditions of a stop that do not hold yet.
  std::optional<double> draws_to_go;     // A forecast, as is lists_to_go.
  std::optional<double> lists_to_go;
  // stop.sizes. With it, relative_error is the widest among those sizes.
  std::optional<std::string> sizes;
  std::optional<double> target_margin;
  std::optional<double> margin;  // The widest side among the intervals that stop.margin watches.

  bool operator==(const Precision&) const = default;
};

// The rule at which a crawl stopped, whatever the settings of a later report.
struct StopTarget {
  std::optional<double> relative_error;
  std::optional<double> margin;
  std::optional<std::string> sizes;
  double confidence = 0.95;
  // The figures that it watched, as in Estimate.
  std::string cliques;
  std::uint32_t max_order = 0;
  std::string estimator;
  std::string attribute;
  bool met = true;  // Whether the figures of this estimate are as precise.

  bool operator==(const StopTarget&) const = default;
};

// The UTC days, as "2026-03-01", on which the first and the last list came. Empty if not known.
struct DateSpan {
  std::optional<std::string> first;
  std::optional<std::string> last;

  bool operator==(const DateSpan&) const = default;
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
  // "frame" for every account that can be drawn, or "component" for what the starts reach.
  std::string scope;
  std::optional<WalkSummary> walk;
  std::optional<FrameSummary> frame;
  Interval population;
  bool population_known = false;
  std::optional<Interval> empty_accounts;  // With multistart: visible accounts that list nobody.
  Interval total;
  std::optional<double> known_cliques;  // Counted exactly, by the harvest.
  std::vector<CellEstimate> by_size;
  std::vector<CellEstimate> by_composition;
  std::vector<CellEstimate> largest_clique_by_node;
  Saturation saturation;
  Excluded excluded;
  Precision precision;
  std::vector<Notice> warnings;

  std::vector<SizeGroup> by_size_group;
  // With an attribute.
  std::vector<CategoryEstimate> population_by_category;  // Commonest first.
  std::vector<SizeHomogeneity> homogeneity_by_size;      // For each size from 2 that was met.
  // The sizes that by_composition leaves out, as they have too many compositions to keep.
  std::vector<std::uint32_t> compositions_omitted;

  // Set by whoever drives the crawl.
  std::string source;
  std::string attribute;
  Recoding recode;
  // The settings that crawls must share to be merged, with digests for values that name anything.
  std::vector<std::pair<std::string, std::string>> subject;
  std::optional<StopTarget> stop_target;  // If the crawl stopped for precision.

  std::uint64_t sampled_draws = 0;  // Whose cliques were estimated, and not counted.
  std::optional<DateSpan> fetched;  // Empty unless the lists came from a network.
  // The share of list entries that changed during the crawl. Empty if that was not measured.
  std::optional<Interval> turnover;

  Assumptions assumptions;
  NetworkFigures network;
  std::vector<PeopleShare> people;                // Everyone first, and then each category.
  std::vector<AttributeFigures> more_attributes;  // After `attribute`.

  bool operator==(const Estimate&) const = default;
};

}  // namespace cliqued
