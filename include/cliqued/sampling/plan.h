#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"
#include "cliqued/graph/clique_counts.h"
#include "cliqued/results/estimate.h"
#include "cliqued/sampling/frame.h"

namespace cliqued {

enum class Design : std::uint8_t { kRandomWalk, kMetropolis, kUniform, kWeighted, kMultistart };
enum class Unit : std::uint8_t { kEgo, kTie };
enum class Estimator : std::uint8_t { kAuto, kCds, kCc, kHarvest };

// All that the rest of the program needs to know of a design.
struct DesignTraits {
  std::string_view name;
  bool chains = false;  // It runs long chains from sampling.start. Otherwise it draws from a frame.
  bool walks = false;   // Its draws are steps of walks, whose lists the harvest can use.
  bool uniform = false;  // Every account is as likely to be an ego as any other.
  bool ties = false;     // It proposes every tie equally often, so the unit may be the tie.
  bool estimates_population = false;  // It has no use for a given N.
  std::uint32_t least_size = 1;       // Of the cliques that it counts.
};

const DesignTraits& TraitsOf(Design design);

// Everything that decides which sample is drawn. A resumed crawl must have the same.
struct SamplingPlan {
  Design design = Design::kRandomWalk;
  Unit unit = Unit::kEgo;
  std::uint64_t seed = 1;
  // Walks. What is left empty is chosen from the mixing that the crawl measures.
  std::vector<std::string> start;   // Stable ids, dealt to the chains in turn.
  std::uint32_t random_starts = 0;  // How many a graph file picks without any; 0 for each chain.
  std::uint32_t chains = 8;
  std::optional<std::uint64_t> burn_in;
  std::optional<std::uint64_t> thin;
  std::optional<std::uint64_t> lag;
  std::optional<std::uint64_t> walk_steps;  // Of each of multistart's walks.
  // Draws from a frame, or from a range of ids.
  bool replacement = true;
  std::shared_ptr<const Frame> frame;
  std::optional<std::pair<std::uint64_t, std::uint64_t>> id_range;
};

// What is known of egonets that were collected elsewhere.
struct ImportedSample {
  bool labeled = true;
  bool inclusion_probabilities = false;  // Every egonet has one.
  bool draw_weights = false;             // Weights are of one draw, not of being in the sample.
  std::optional<double> mean_weight;     // Over the population.
  bool replacement_stated = false;       // Otherwise the egos' repeats may overrule the default.
};

struct StopRules {
  std::optional<double> relative_error;
  std::optional<std::uint64_t> draws;
  std::optional<std::uint64_t> lists;
  // The sizes for which the targets must hold. Without it, relative_error is of the total.
  std::optional<SizeRange> sizes;
  std::optional<double> margin;  // Of `homogeneous` and `matching_pairs`, in each size group.
};

class Strata;

// One crawl, apart from where its lists come from.
struct CrawlPlan {
  SamplingPlan sampling;
  std::optional<ImportedSample> imported;
  CountOptions counting = {.work_limit = 2'000'000'000, .sample_above = 4'000'000};
  Estimator estimator = Estimator::kAuto;
  // These may change between runs without touching the running sums.
  unsigned threads = 0;
  double confidence = 0.95;
  std::optional<double> population;  // Empty: estimate it.
  std::optional<double> ties;        // Of the whole graph, where it is a file.
  StopRules stop;
  std::vector<Notice> warnings;        // Carried into every estimate.
  bool saturation = true;              // Simulations skip it where nothing reads it.
  std::vector<SizeRange> size_groups;  // Empty for the default ones.
  std::string baseline = "accounts";   // Or "members" or "ties".
  // These do change the sums.
  double drop_ties = 0;
  std::shared_ptr<const Strata> strata;  // Set by the library while it counts for estimate.within.
};

inline constexpr std::uint32_t kMaxChains = 1024;
inline constexpr std::uint64_t kMostWalkSteps = 1000;

// The names that settings and estimates use.
std::string_view NameOf(Design design);
std::string_view NameOf(Unit unit);
std::string_view NameOf(Estimator estimator);
std::string_view NameOf(CliqueKind kind);

// Why the sample does not allow CC; empty if it does.
std::string_view ObstacleToCc(const CrawlPlan& plan);

// Throws InputError, with the reason, for a combination that is not valid.
void Validate(const CrawlPlan& plan);

}  // namespace cliqued
