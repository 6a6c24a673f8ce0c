#include "tally/sums/saturation.h"

#include <algorithm>

#include "base/hash.h"

namespace cliqued {

void SaturationMeter::Add(AccountKey ego, std::span<const AccountKey> alters,
                          const Adjacency& ties) {
  const auto hash_of = [salt = Mix(~salt_)](AccountKey key) { return Mix(key ^ salt); };
  std::vector<std::uint64_t> hashes(alters.size());
  std::transform(alters.begin(), alters.end(), hashes.begin(), hash_of);
  nodes_.Add(hash_of(ego));
  for (Node alter = 0; alter < hashes.size(); ++alter) {
    nodes_.Add(hashes[alter]);
    ties_.Add(Mix(hashes[alter] + hash_of(ego)));
    for (const Node other : ties[alter]) {
      if (other > alter) break;
      ties_.Add(Mix(hashes[alter] + hashes[other]));
    }
  }
  const std::span<double> met = met_.Edit(0);
  met[0] += static_cast<double>(alters.size() + 1);
  met[1] += static_cast<double>(alters.size()) + static_cast<double>(ties.targets.size()) / 2;
}

Saturation SaturationMeter::Summarize(std::optional<double> nodes,
                                      std::optional<double> ties) const {
  Saturation saturation;
  const std::span<const double> met = met_.Read(0);
  if (met[0] == 0) return saturation;
  saturation.average_node_count = std::max(1.0, met[0] / nodes_.count());
  if (met[1] > 0) saturation.average_edge_count = std::max(1.0, met[1] / ties_.count());
  if (nodes > 0) saturation.node_share = std::min(1.0, nodes_.count() / *nodes);
  if (ties > 0) saturation.edge_share = std::min(1.0, ties_.count() / *ties);
  return saturation;
}

}  // namespace cliqued
