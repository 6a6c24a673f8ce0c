#include "crawl/live/spread_starts.h"

#include <algorithm>

#include "base/hash.h"
#include "base/random.h"

namespace cliqued::inline live {
namespace {

constexpr std::size_t kCandidatesForAChain = 8;
constexpr std::size_t kEntriesTried = 8;
// An account with one mutual tie may be half of a lone pair, which its chain would never leave.
constexpr std::size_t kTiesWanted = 2;

ListPtr AwaitList(ListProvider& provider, const std::string& id) {
  if (ListPtr list = provider.lists().Request(id)) return list;
  provider.Dispatch(nullptr);
  return provider.lists().Get(KeyOf(id));
}

// Counts up to kTiesWanted, among a few of the list's entries.
std::size_t MutualTiesFound(const NeighborList& list, ListProvider& provider) {
  const std::size_t tries = std::min(list.size(), kEntriesTried);
  std::size_t ties = 0;
  for (std::size_t i = 0; i < tries && ties < kTiesWanted; ++i) {
    if (AwaitList(provider, list.IdAt(i * list.size() / tries))->Lists(list.key())) ++ties;
  }
  return ties;
}

}  // namespace

std::vector<std::string> SpreadStarts(const SamplingPlan& plan, ListProvider& provider) {
  const AccountFrame& frame = *provider.lists().frame();
  Random random(plan.seed, HashText("starts"));
  std::vector<std::string> starts;
  for (std::size_t tries = kCandidatesForAChain * plan.chains;
       tries > 0 && frame.size() > 0 && starts.size() < plan.chains; --tries) {
    const ListPtr list = AwaitList(provider, frame.IdAt(random.Below(frame.size())));
    if (list->size() >= kTiesWanted && MutualTiesFound(*list, provider) == kTiesWanted) {
      starts.push_back(list->id());
    }
  }
  if (!starts.empty()) return starts;
  throw InputError(
      "the source offered no account with mutual ties to start from; set sampling.start");
}

}  // namespace cliqued::inline live
