// Lists that a service cuts in silence are noticed, and whole ones raise no alarm.

#include "fetch/audit/list_audit.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <vector>

#include "base/random.h"
#include "graph/generate.h"

namespace cliqued::fetch {
namespace {

using Lists = std::vector<std::vector<AccountKey>>;

// Each tie is listed by each of its ends with the chance `kept`.
Lists Generated(std::uint64_t seed, double kept) {
  const Graph graph = GenerateNetwork({.accounts = 1500, .seed = seed, .mean_degree = 16});
  Random random(seed);
  Lists lists(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node other : graph.lists[node]) {
      if (random.Unit() < kept) lists[node].push_back(other);
    }
  }
  return lists;
}

Lists Ring(std::size_t accounts, std::size_t reach) {
  Lists lists(accounts);
  for (std::size_t one = 0; one < accounts; ++one) {
    for (std::size_t gap = 1; gap <= reach; ++gap) {
      lists[one].push_back((one + gap) % accounts);
      lists[(one + gap) % accounts].push_back(one);
    }
  }
  return lists;
}

// The length that exactly this many lists exceed, or the nearest to it.
std::size_t LengthBelow(const Lists& lists, std::size_t longer) {
  std::vector<std::size_t> lengths;
  for (const auto& list : lists) lengths.push_back(list.size());
  std::ranges::sort(lengths, std::greater());
  return lengths[longer];
}

struct Reading {
  std::size_t cap = SIZE_MAX;
  std::size_t steps = 6000;
  std::size_t copies = 1;  // Each step lands in a random one.
  bool restarts = false;
};

// The warning after a random walk, which jumps now and then.
std::string WarningAfter(const Lists& lists, Reading reading, std::uint64_t seed) {
  ListAudit audit;
  Random random(seed, 1);
  std::set<AccountKey> read;
  std::size_t here = 0;
  AccountKey first = 0;
  for (std::size_t step = 0; step < reading.steps; ++step) {
    if (step % 20 == 0) first = lists.size() * random.Below(reading.copies);
    const std::span listed =
        std::span(lists[here]).first(std::min(lists[here].size(), reading.cap));
    if (read.insert(first + here).second) {
      std::vector<AccountKey> keys;
      for (const AccountKey key : listed) keys.push_back(first + key);
      std::ranges::sort(keys);
      audit.Add(
          std::make_shared<NeighborList>(std::to_string(first + here), kUnknownCategory, keys), {});
    }
    if (reading.restarts && step % 1000 == 999) {
      ByteWriter out;
      audit.Encode(out);
      const std::string bytes = out.Take();
      ByteReader in(bytes);
      (audit = {}).Decode(in);
    }
    here = listed.empty() || random.Below(20) == 0 ? random.Below(lists.size())
                                                   : listed[random.Below(listed.size())];
  }
  const std::vector<Notice> warnings = audit.Warnings();
  return warnings.empty() ? "none" : warnings.front().code;
}

constexpr int kSeeds = 20;

int Alarms(double kept, const std::function<Reading(const Lists&)>& reading) {
  int alarms = 0;
  for (int seed = 0; seed < kSeeds; ++seed) {
    const Lists lists = Generated(seed, kept);
    alarms += WarningAfter(lists, reading(lists), seed) != "none" ? 1 : 0;
  }
  return alarms;
}

TEST(SilentCuts, OfManyListsAreNoticedAcrossRestarts) {
  for (const double kept : {1.0, 0.6}) {
    for (const std::size_t cap : {7, 15}) {
      EXPECT_EQ(WarningAfter(Generated(1, kept), {.cap = cap, .restarts = true}, 1), "lists_cut");
    }
  }
}

TEST(SilentCuts, OfAHandfulAreNoticed) {
  const auto cutting = [](std::size_t longer) {
    return [longer](const Lists& lists) { return Reading{.cap = LengthBelow(lists, longer)}; };
  };
  EXPECT_GE(Alarms(1, cutting(3)), kSeeds - 1);
  EXPECT_GE(Alarms(0.6, cutting(8)), kSeeds - 1);  // With one-way follows only the heap shows.
}

TEST(SilentCuts, AreNotSeenInWholeLists) {
  for (const double kept : {1.0, 0.6}) {
    for (const Reading reading : {Reading{}, {.steps = 100}, {.copies = 1000}}) {
      EXPECT_EQ(Alarms(kept, [=](const Lists&) { return reading; }), 0) << kept;
    }
  }
}

TEST(SilentCuts, AreNotSeenInManyGroupsThatEachFollowAHub) {
  Lists lists = Ring(120, 2);
  lists[0].resize(100);
  std::iota(lists[0].begin(), lists[0].end(), 1);
  for (std::size_t one = 3; one < 110; one += 2) lists[one] = {0};
  EXPECT_EQ(WarningAfter(lists, {.copies = 1000}, 1), "none");
}

TEST(SilentCuts, AreToldFromALatticeByWhoIsListedBack) {
  EXPECT_EQ(WarningAfter(Ring(500, 10), {}, 1), "none");
  EXPECT_EQ(WarningAfter(Ring(11, 5), {}, 1), "none");  // One clique.
  EXPECT_EQ(WarningAfter(Ring(500, 12), {.cap = 20}, 1), "lists_cut");
}

}  // namespace
}  // namespace cliqued::fetch
