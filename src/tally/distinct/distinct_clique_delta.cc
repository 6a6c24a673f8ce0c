#include "tally/distinct/distinct_clique_delta.h"

#include <algorithm>
#include <set>

namespace cliqued {
namespace {

std::vector<double> WeightsOf(const Circle& circle, const SamplingPlan& plan) {
  std::vector<double> weights;
  const bool by_length = !plan.frame || plan.frame->by_length();
  const auto add = [&](const NeighborList& list) {
    weights.push_back(by_length ? std::max(1.0, static_cast<double>(list.size()))
                                : plan.frame->WeightOf(list.key()));
  };
  add(*circle.root.front());
  for (const ListPtr& list : circle.lists) add(*list);
  return weights;
}

}  // namespace

DistinctCliqueDelta DistinctCliqueDelta::Of(const EgoNetwork& network, std::uint32_t group,
                                            const SamplingPlan& plan, const TallyPlan& tally,
                                            MarksTable& marks, BoundedCounter& counter) {
  const Circle& circle = network.circle;
  const std::vector<double> weights =
      tally.design.uniform ? std::vector<double>() : WeightsOf(circle, plan);
  std::vector<std::uint16_t> drawn_in;
  drawn_in.reserve(circle.keys.size());
  for (const AccountKey key : circle.keys) drawn_in.push_back(MarksOf(marks, key).drawn_in);

  // The cliques in which any earlier egos have `mark`, and then the given role.
  const auto weigh = [&](std::uint16_t mark, Role role) {
    std::vector<Role> roles;
    roles.reserve(drawn_in.size());
    for (const std::uint16_t drawn : drawn_in) {
      roles.push_back(drawn == 0 ? Role::kMember : drawn == mark ? role : Role::kBlocker);
    }
    return WeighCliques(network, roles, weights, counter);
  };
  const auto is_other_group = [&](std::uint16_t mark) {
    if (mark == 0 || mark == AccountMarks::kSeveralGroups) return false;
    if (mark > tally.groups) throw DamagedRecord();
    return mark != group + 1;
  };

  DistinctCliqueDelta delta;
  const std::uint16_t own = MarksOf(marks, circle.root.front()->key()).drawn_in;
  if (is_other_group(own)) delta.shared.emplace_back(own - 1, weigh(own, Role::kMember));
  if (own != 0) return delta;
  delta.fresh = weigh(0, Role::kMember);
  for (const std::uint16_t mark : std::set(drawn_in.begin(), drawn_in.end())) {
    if (is_other_group(mark)) delta.shared.emplace_back(mark - 1, weigh(mark, Role::kWanted));
  }
  return delta;
}

}  // namespace cliqued
