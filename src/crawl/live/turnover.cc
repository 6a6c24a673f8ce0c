#include "crawl/live/turnover.h"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <vector>

#include "base/log.h"
#include "crawl/live/joined_ids.h"
#include "crawl/live/list_dates.h"
#include "crawl/stored/store_state.h"

namespace cliqued::inline live {
namespace {

// A hundredth of the lists are read again, within these bounds.
constexpr std::uint64_t kLeastReadAgain = 24;
constexpr std::uint64_t kMostReadAgain = 200;

// Spread evenly over the first quarter of the lists that the sample needed.
std::vector<std::string> OldAccounts(Store& store, ListSource& source, std::uint64_t lists) {
  const std::uint64_t wanted = std::clamp(lists / 100, kLeastReadAgain, kMostReadAgain);
  const std::uint64_t oldest = lists / 4;
  std::vector<std::string> ids;
  std::uint64_t position = 0;
  ReadTurns(StoreState(store), 0, [&](const Turn& turn) {
    for (const AccountKey key : turn.new_lists) {
      if (position >= oldest || position++ * wanted < ids.size() * oldest) continue;
      if (const ListPtr list = source.Get(key); list->size() > 0) ids.push_back(list->id());
    }
    return position < oldest;
  });
  return ids;
}

// Of an old list and its new one together.
struct Entries {
  double all = 0;
  double changed = 0;
};

// A ratio estimator, with lists as clusters. Where nothing changed, each list is one trial.
Turnover TurnoverOf(const std::vector<Entries>& lists) {
  Entries sum;
  for (const Entries& list : lists) sum = {sum.all + list.all, sum.changed + list.changed};
  const double share = sum.changed / sum.all;
  const auto count = static_cast<double>(lists.size());
  double variance = 0;
  for (const Entries& list : lists) {
    const double residual = (list.changed - share * list.all) / sum.all;
    variance += residual * residual * count / (count - 1);
  }
  return {share, variance > 0 ? std::min(share * (1 - share) / variance, sum.all) : count};
}

}  // namespace

bool IsTimeToMeasureTurnover(const Store& store) {
  const ListTimes times = GetListTimes(store);
  const std::uint64_t age_then = times.measured - std::min(times.first, times.measured);
  return times.turnover_due &&
         UnixNow() >= times.first + std::max(kSecondsOfOneSitting, 2 * age_then);
}

std::optional<Turnover> MeasureTurnover(Store& store, ListProvider& provider, std::uint64_t lists) {
  const std::vector<std::string> ids = OldAccounts(store, provider.lists(), lists);
  LogInfo(fmt::format("reading {} old lists again, to see how much has changed", ids.size()));
  // The stored lists may name these accounts by another id than the service does.
  const std::set<AccountKey> renamed = IdsWithOthers(store);
  std::vector<Entries> compared;
  provider.FetchAgain(ids, [&](const ListPtr& now) {
    if (now->standing() == Standing::kFailed || now->standing() == Standing::kOverCap) return;
    const ListPtr then = provider.lists().Get(now->key());
    Entries entries;
    for (const auto& [list, other] : {std::pair{then, now}, {now, then}}) {
      for (const AccountKey key : list->keys()) {
        if (renamed.contains(key)) continue;
        entries.all += 1;
        entries.changed += other->Lists(key) ? 0 : 1;
      }
    }
    if (entries.all > 0) compared.push_back(entries);
  });
  if (compared.size() < 2) return std::nullopt;
  // So that the sums do not depend on the order of the replies.
  std::ranges::sort(compared, {}, [](Entries list) { return std::pair(list.all, list.changed); });
  return TurnoverOf(compared);
}

}  // namespace cliqued::inline live
