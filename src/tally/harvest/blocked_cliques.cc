#include "tally/harvest/blocked_cliques.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "tally/root_count.h"

namespace cliqued {
namespace {

constexpr std::uint32_t kNever = std::numeric_limits<std::uint32_t>::max();

struct Listed {
  bool tied = false;  // To the whole root.
  std::uint32_t arrived = kNever;
  std::uint32_t joined = kNever;

  bool member() const { return tied && joined != kNever; }
};

// The true neighbourhood, and after its nodes a *shadow* for each account that the harvest took
// for more than it is: a node tied to every member that lists the account.
struct Shadowed {
  Neighborhood neighborhood;
  std::vector<std::uint32_t> lasts_until;  // For each shadow, the clock at which it was dispelled.
};

Shadowed WithShadows(const Circle& circle, const std::vector<Listed>& listed,
                     std::uint32_t root_joined) {
  const Adjacency links = LinksWithin(circle);
  const Adjacency listed_by = Transpose(links);
  Shadowed shadowed;
  std::vector<std::pair<Node, Node>> ties;
  for (Node node = 0; node < listed.size(); ++node) {
    bool misleading = !listed[node].tied;
    for (const Node lister : listed_by[node]) {
      const bool returned = std::binary_search(links[node].begin(), links[node].end(), lister);
      if (returned && lister < node) ties.emplace_back(lister, node);
      misleading = misleading || (!returned && listed[lister].member());
    }
    if (!misleading || listed[node].arrived <= root_joined) continue;
    const auto shadow = static_cast<Node>(listed.size() + shadowed.lasts_until.size());
    for (const Node lister : listed_by[node]) ties.emplace_back(lister, shadow);
    shadowed.lasts_until.push_back(listed[node].arrived);
  }
  if (shadowed.lasts_until.empty()) return shadowed;
  Neighborhood& neighborhood = shadowed.neighborhood;
  neighborhood.ties = BuildAdjacency(listed.size() + shadowed.lasts_until.size(), ties, false);
  for (const ListPtr& member : circle.root) neighborhood.root.push_back(member->category());
  for (const ListPtr& list : circle.lists) {
    neighborhood.categories.push_back(list ? list->category() : kUnknownCategory);
  }
  neighborhood.categories.resize(neighborhood.ties.size(), kUnknownCategory);
  return shadowed;
}

// The roles of the true nodes for the cliques whose last member joined from `from` to before `to`.
std::vector<Role> RolesFor(const std::vector<Listed>& listed, std::uint32_t from, std::uint32_t to,
                           bool root_among_them) {
  std::vector<Role> roles;
  roles.reserve(listed.size());
  for (const Listed& account : listed) {
    if (!account.tied) {
      roles.push_back(Role::kAbsent);
    } else if (account.joined >= to) {
      roles.push_back(Role::kBlocker);
    } else {
      roles.push_back(account.joined >= from && !root_among_them ? Role::kWanted : Role::kMember);
    }
  }
  return roles;
}

// Samples the cliques of joined accounts, and keeps those that a shadow extended as they were
// completed.
CliqueCounts SampleBlocked(const Shadowed& shadowed, const std::vector<Listed>& listed,
                           std::uint32_t root_joined, BoundedCounter& counter) {
  const Adjacency& ties = shadowed.neighborhood.ties;
  std::vector<Role> roles = RolesFor(listed, root_joined, kNever, true);
  roles.resize(ties.size(), Role::kAbsent);
  std::vector<SampledClique> sample = counter.Sample(shadowed.neighborhood, roles);
  std::erase_if(sample, [&](const SampledClique& clique) {
    std::uint32_t completed = root_joined;
    for (const Node node : clique.nodes) completed = std::max(completed, listed[node].joined);
    for (std::size_t shadow = 0; shadow < shadowed.lasts_until.size(); ++shadow) {
      const std::span<const Node> listers = ties[listed.size() + shadow];
      const auto lists_it = [&](Node node) { return std::ranges::binary_search(listers, node); };
      if (shadowed.lasts_until[shadow] > completed && std::ranges::all_of(clique.nodes, lists_it)) {
        return false;
      }
    }
    return true;
  });
  return counter.CountsOf(shadowed.neighborhood, sample);
}

}  // namespace

CliqueCounts BlockedCliques(const std::vector<ListPtr>& root, std::uint32_t root_joined,
                            ListSource& lists, MarksTable& marks, BoundedCounter& counter) {
  Circle circle{.root = root};
  std::vector<Listed> listed;
  for (const AccountKey key : ListedByAll(root)) {
    ListPtr list = lists.Get(key);
    const AccountMarks times = MarksOf(marks, key);
    listed.push_back({.tied = ListsBack(*list, root),
                      .arrived = times.arrived != 0 ? times.arrived : kNever,
                      .joined = times.joined != 0 ? times.joined : kNever});
    circle.Add(key, listed.back().tied ? std::move(list) : nullptr);
  }
  CliqueCounts blocked;
  if (std::all_of(listed.begin(), listed.end(),
                  [&](const Listed& a) { return a.arrived <= root_joined; })) {
    return blocked;
  }
  const Shadowed shadowed = WithShadows(circle, listed, root_joined);
  const auto& [neighborhood, lasts_until] = shadowed;

  // Between one shadow's end and the next, the same shadows stand. In each such period, count the
  // cliques completed then, and take away those that no shadow extends.
  std::vector<std::uint32_t> ends = lasts_until;
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  std::uint32_t from = root_joined;
  for (const std::uint32_t to : ends) {
    const bool first = from == root_joined;
    std::vector<Role> roles = RolesFor(listed, std::exchange(from, to), to, first);
    if (!first && std::count(roles.begin(), roles.end(), Role::kWanted) == 0) continue;
    roles.resize(neighborhood.ties.size(), Role::kAbsent);
    const std::optional<CliqueCounts> completed = counter.TryCount(neighborhood, roles);
    for (std::size_t shadow = 0; shadow < lasts_until.size(); ++shadow) {
      if (lasts_until[shadow] >= to) roles[listed.size() + shadow] = Role::kBlocker;
    }
    const auto harvested = completed ? counter.TryCount(neighborhood, roles) : std::nullopt;
    if (!harvested) return SampleBlocked(shadowed, listed, root_joined, counter);
    AddCounts(*completed, 1, blocked);
    AddCounts(*harvested, -1, blocked);
  }
  return blocked;
}

}  // namespace cliqued
