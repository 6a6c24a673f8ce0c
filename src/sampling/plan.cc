#include "cliqued/sampling/plan.h"

#include <fmt/format.h>

#include <array>

namespace cliqued {
namespace {

void ValidateChains(const CrawlPlan& plan) {
  const SamplingPlan& sampling = plan.sampling;
  if (sampling.chains == 0 || sampling.chains > kMaxChains || sampling.thin == 0) {
    throw InputError(fmt::format(
        "a walk needs sampling.chains from 1 to {} and sampling.thin of 1 or more", kMaxChains));
  }
  if (sampling.frame || sampling.id_range) {
    throw InputError(
        "sampling.frame and sampling.id_range are for sampling.design multistart, uis and wis");
  }
}

void ValidateFrame(const CrawlPlan& plan) {
  const SamplingPlan& sampling = plan.sampling;
  if (plan.imported) return;
  if (sampling.frame && sampling.id_range) {
    throw InputError("set only one of sampling.frame and sampling.id_range");
  }
  if (sampling.frame && sampling.frame->size() == 0)
    throw InputError("there are no ids to draw from");
  if (sampling.design == Design::kWeighted &&
      (sampling.id_range || (sampling.frame && !sampling.frame->weighted()))) {
    throw InputError("sampling.design = \"wis\" needs a sampling.frame with a column of weights");
  }
  if (sampling.id_range && (sampling.id_range->first > sampling.id_range->second ||
                            !IsNumericKey(sampling.id_range->second))) {
    throw InputError("sampling.id_range must be [first, last], in order and below 2^63");
  }
}

}  // namespace

const DesignTraits& TraitsOf(Design design) {
  static constexpr std::array<DesignTraits, 5> kTraits = {{
      {.name = "rw", .chains = true, .walks = true, .ties = true},
      {.name = "mhrw", .chains = true, .walks = true, .uniform = true},
      {.name = "uis", .uniform = true},
      {.name = "wis"},
      {.name = "multistart",
       .walks = true,
       .ties = true,
       .estimates_population = true,
       .least_size = 2},
  }};
  return kTraits.at(static_cast<std::size_t>(design));
}

std::string_view NameOf(Design design) { return TraitsOf(design).name; }

std::string_view NameOf(Unit unit) { return unit == Unit::kEgo ? "ego" : "tie"; }

std::string_view NameOf(Estimator estimator) {
  return std::array{"auto", "cds", "cc", "harvest"}[static_cast<std::size_t>(estimator)];
}

std::string_view NameOf(CliqueKind kind) { return kind == CliqueKind::kAll ? "all" : "maximal"; }

std::string_view ObstacleToCc(const CrawlPlan& plan) {
  if (plan.imported && !plan.imported->labeled) {
    return "the egonets are unlabelled, so a clique cannot be recognised in another egonet";
  }
  if (plan.sampling.unit == Unit::kTie)
    return "it counts the cliques of egos, and the unit is the tie";
  if (plan.sampling.design == Design::kMultistart)
    return "a clique's chance of inclusion is unknown for short walks";
  if (plan.drop_ties > 0 && !TraitsOf(plan.sampling.design).uniform)
    return "a clique's chance of inclusion is unknown once estimate.drop_ties shortens the lists";
  if (plan.sampling.design != Design::kWeighted) return "";
  if (plan.imported) return "it needs the weights of a clique's members, and only egos have them";
  if (!plan.sampling.replacement) {
    return "a clique's chance of inclusion is unknown for weighted draws without replacement";
  }
  return "";
}

void Validate(const CrawlPlan& plan) {
  const DesignTraits& design = TraitsOf(plan.sampling.design);
  if (plan.baseline != "accounts" && plan.baseline != "members" && plan.baseline != "ties")
    throw InputError(R"(estimate.baseline must be "accounts", "members" or "ties")");
  if (!(plan.drop_ties >= 0 && plan.drop_ties < 1))
    throw InputError("estimate.drop_ties must be at least 0 and below 1");
  if (plan.sampling.unit == Unit::kTie && !design.ties) {
    throw InputError(
        "sampling.unit = \"tie\" needs sampling.design = \"rw\" or \"multistart\": only the "
        "random walk crosses every tie equally often");
  }
  if (design.walks && !plan.sampling.replacement) {
    throw InputError("sampling.replacement = false is for uis and wis: a walk may always return");
  }
  if (!design.walks && plan.estimator == Estimator::kHarvest) {
    throw InputError(
        "estimate.estimator = \"harvest\" needs a walk's own lists; use cds or cc for independent "
        "draws and imported egonets");
  }
  if (plan.sampling.walk_steps == 0 || plan.sampling.walk_steps > kMostWalkSteps)
    throw InputError(fmt::format("sampling.walk_steps must be from 1 to {}", kMostWalkSteps));
  if (plan.counting.max_order != 0 && plan.counting.max_order < design.least_size) {
    throw InputError(fmt::format("sampling.design = \"{}\" needs a cliques.max_order of {} or more",
                                 design.name, design.least_size));
  }
  if (const std::string_view obstacle = ObstacleToCc(plan);
      plan.estimator == Estimator::kCc && !obstacle.empty()) {
    throw InputError(fmt::format("estimate.estimator = \"cc\" cannot be used: {}", obstacle));
  }
  design.chains ? ValidateChains(plan) : ValidateFrame(plan);
}

}  // namespace cliqued
