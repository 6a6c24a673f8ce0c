#include "tally/harvest/harvest.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "tally/harvest/blocked_cliques.h"
#include "tally/root_count.h"

namespace cliqued {
namespace {

constexpr std::size_t kJoiningsAtOnce = 256;  // Each holds its neighbours' lists in memory.

// A clique that holds a wanted account lies among that account's neighbours, and so does whatever
// extends it. Where few are wanted, this saves reading most of the lists.
void KeepAroundWanted(Circle& circle, std::vector<Role>& roles) {
  Circle wanted{.keys = circle.keys};
  for (std::size_t i = 0; i < roles.size(); ++i) {
    wanted.lists.push_back(roles[i] == Role::kWanted ? circle.lists[i] : nullptr);
  }
  std::vector<bool> near(roles.size());
  for (const Node node : LinksWithin(wanted).targets) near[node] = true;
  Circle kept{.root = std::move(circle.root)};
  std::vector<Role> kept_roles;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (!near[i] && roles[i] != Role::kWanted) continue;
    kept.Add(circle.keys[i], std::move(circle.lists[i]));
    kept_roles.push_back(roles[i]);
  }
  circle = std::move(kept);
  roles = std::move(kept_roles);
}

}  // namespace

Harvest::Harvest(ListSource& lists, CliqueCounter& counter, MarksTable& marks, bool every_component,
                 Position position, const SavedState* saved, std::uint64_t turns)
    : lists_(lists),
      counter_(counter),
      marks_(marks),
      maximal_(counter.options().kind == CliqueKind::kMaximal),
      every_component_(every_component),
      position_(position) {
  if (position.turns == turns) return;
  ReadTurns(*saved, position.turns, [&](Turn turn) {
    waiting_.push_back({turn.step, turn.start, std::move(turn.new_lists)});
    return turn.index + 1 < turns;
  });
}

std::vector<CliqueCounts> Harvest::Advance(const Turn& turn) {
  std::vector<Joining> joinings;
  std::vector<CliqueCounts> known;
  for (; !waiting_.empty() && waiting_.front().step + turn.tuning.lag <= turn.step;
       waiting_.pop_front()) {
    const Waiting& due = waiting_.front();
    for (const AccountKey key : due.lists) {
      Arrive(key, joinings);
      if (joinings.size() >= kJoiningsAtOnce) Count(std::exchange(joinings, {}), known);
    }
    if (due.start) Join(*due.start, true, joinings);
    ++position_.turns;
  }
  waiting_.push_back({turn.step, turn.start, turn.new_lists});
  Count(std::move(joinings), known);
  return known;
}

// All are counted at once, as if all could join. One that leans on an account that could not is
// then counted again.
void Harvest::Count(std::vector<Joining> joinings, std::vector<CliqueCounts>& known) {
  std::vector<std::optional<CliqueCounts>> counts(joinings.size());
  counter_.ForEach(joinings.size(), [&](std::size_t i) { counts[i] = TryCount(joinings[i]); });
  std::vector<AccountKey> too_hard;
  for (std::size_t i = 0; i < joinings.size(); ++i) {
    const std::vector<AccountKey>& keys = joinings[i].circle.keys;
    bool changed = false;
    for (const AccountKey key : too_hard) {
      const auto found = std::lower_bound(keys.begin(), keys.end(), key);
      if (found == keys.end() || *found != key) continue;
      joinings[i].roles[found - keys.begin()] = Role::kBlocker;
      ++joinings[i].too_hard;
      changed = true;
    }
    if (changed) counts[i] = TryCount(joinings[i]);
    if (counts[i]) {
      known.push_back(std::move(*counts[i]));
      continue;
    }
    const AccountKey key = too_hard.emplace_back(joinings[i].circle.root.front()->key());
    AccountMarks marks = MarksOf(marks_, key);
    marks.joined = 0;
    marks.too_hard = true;
    marks_.Set(key, marks);
  }
}

std::optional<CliqueCounts> Harvest::TryCount(const Joining& joining) {
  return CountAround(joining.circle.root, [&] {
    BoundedCounter counter(counter_);
    counter.DivideBound((2 + joining.too_hard) * (2 + joining.too_hard));
    return counter.TryCount(NeighborhoodOf(joining.circle, lists_.symmetric()), joining.roles);
  });
}

void Harvest::Arrive(AccountKey key, std::vector<Joining>& joinings) {
  if (position_.clock == std::numeric_limits<std::uint32_t>::max() - 1) {
    throw Error("the harvest holds at most 4 billion lists; set estimate.estimator = \"cds\"");
  }
  AccountMarks marks = MarksOf(marks_, key);
  marks.arrived = ++position_.clock;
  marks_.Set(key, marks);
  Join(key, every_component_, joinings);
}

void Harvest::Join(AccountKey first, bool start, std::vector<Joining>& joinings) {
  std::vector<AccountKey> to_join = {first};
  for (bool connected = start; !to_join.empty(); connected = true) {
    const AccountKey key = to_join.back();
    to_join.pop_back();
    AccountMarks marks = MarksOf(marks_, key);
    if (marks.joined != 0 || marks.too_hard) continue;
    Joining joining = Survey(lists_.Get(key), to_join);
    if (!connected && !joining.connected) return;
    marks.joined = position_.clock;
    marks_.Set(key, marks);
    joinings.push_back(std::move(joining));
  }
}

Harvest::Joining Harvest::Survey(ListPtr account, std::vector<AccountKey>& to_join) {
  Joining joining{.circle = {.root = {std::move(account)}}};
  Circle& circle = joining.circle;
  const std::span<const AccountKey> listed = circle.root.front()->keys();
  circle.keys.reserve(listed.size());
  circle.lists.reserve(listed.size());
  joining.roles.reserve(listed.size());
  for (const AccountKey key : listed) {
    const AccountMarks marks = MarksOf(marks_, key);
    ListPtr list = marks.arrived != 0 ? lists_.Get(key) : nullptr;
    if (list && !lists_.symmetric() && !ListsBack(*list, circle.root)) continue;
    const bool placed = marks.joined != 0 || marks.too_hard;
    joining.connected = joining.connected || placed;
    joining.too_hard += marks.too_hard ? 1 : 0;
    if (list && !placed) to_join.push_back(key);
    if (marks.joined == 0 && !maximal_) continue;
    circle.Add(key, std::move(list));
    joining.roles.push_back(marks.joined != 0 ? Role::kMember : Role::kBlocker);
  }
  return joining;
}

std::optional<CliqueCounts> Harvest::Unknown(const std::vector<ListPtr>& root, ListSource& around,
                                             BoundedCounter& counter, const EgoNetwork* network) {
  std::uint32_t root_joined = 0;
  for (const ListPtr& member : root) {
    const std::uint32_t joined = MarksOf(marks_, member->key()).joined;
    if (joined == 0) return std::nullopt;
    root_joined = std::max(root_joined, joined);
  }
  CliqueCounts unknown = WithUnjoined(root, around, counter, network).value_or(CliqueCounts{});
  if (!maximal_ || lists_.symmetric()) return unknown;
  CliqueCounts blocked = BlockedCliques(root, root_joined, around, marks_, counter);
  if (blocked.by_size.empty()) return unknown;
  AddCounts(unknown, 1, blocked);
  return blocked;
}

// The cliques around `root` that hold an account that has not joined, if there is any.
std::optional<CliqueCounts> Harvest::WithUnjoined(const std::vector<ListPtr>& root,
                                                  ListSource& around, BoundedCounter& counter,
                                                  const EgoNetwork* network) {
  Circle circle = network != nullptr ? Circle{} : TiedCircle(root, around);
  const std::vector<AccountKey>& keys = (network != nullptr ? network->circle : circle).keys;
  std::vector<Role> roles;
  roles.reserve(keys.size());
  for (const AccountKey key : keys) {
    roles.push_back(MarksOf(marks_, key).joined != 0 ? Role::kMember : Role::kWanted);
  }
  const auto wanted =
      static_cast<std::size_t>(std::count(roles.begin(), roles.end(), Role::kWanted));
  if (wanted == 0) return std::nullopt;
  if (network != nullptr) return counter.Count(network->neighborhood, roles);
  if (4 * wanted < roles.size()) KeepAroundWanted(circle, roles);
  return counter.Count(NeighborhoodOf(circle, lists_.symmetric()), roles);
}

}  // namespace cliqued
