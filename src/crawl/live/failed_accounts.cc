#include "crawl/live/failed_accounts.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/bytes.h"
#include "base/hash.h"
#include "base/log.h"
#include "crawl/live/resume.h"
#include "crawl/stored/provenance.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

constexpr int kMostRedrawsInARun = 4;
// Drawing again is cheap within this many lists, or a tenth of the sample's.
constexpr double kCheapLists = 2500;
constexpr std::uint64_t kListsBetweenReviews = 2000;  // And an eighth of those so far.
constexpr std::uint64_t kListsSearchedForEntries = 20'000;
// Each failure costs source.max_tries requests, so the asking ends once so many have failed.
constexpr std::size_t kAskedAtOnce = 64;

// Reads no further than the standing: see NeighborList::Encode.
std::optional<std::string_view> IdIfFailed(std::string_view list) {
  ByteReader in(list);
  const std::string_view id = in.Text();
  return in.Varint() == static_cast<std::uint64_t>(Standing::kFailed) ? std::optional(id)
                                                                      : std::nullopt;
}

}  // namespace

bool FailedAccounts::AskAgain(Pipeline& pipeline, Occasion occasion) {
  Estimate estimate = pipeline.Summarize(/*cells=*/false);
  if (estimate.excluded.failed == 0 && occasion != Occasion::kToldTo) return false;
  next_review_ = std::max(next_review_, estimate.lists + estimate.lists / 8 + kListsBetweenReviews);
  provider_.DropUnsent();
  pipeline.Settle();
  const std::vector<Account> accounts = Find(estimate.lists);
  double share = 0;
  for (const Account& account : accounts) share += account.in_sample ? account.entries : 0;
  pipeline.set_failed_share(share);
  pipeline.Settle();

  std::vector<std::string> ids;
  if (occasion == Occasion::kToldTo) {
    for (const Account& account : accounts) ids.push_back(account.id);
    return Ask(std::move(ids), /*all=*/true);
  }
  const bool matter = FailuresMatter(estimate, share);
  if (occasion == Occasion::kCrawling && !matter) return false;
  if (redraws_ < kMostRedrawsInARun) ids = WorthAsking(accounts, estimate, matter);
  return Ask(std::move(ids), /*all=*/false);
}

void FailedAccounts::StartOver() {
  ++redraws_;
  DiscardDraws(store_);
  provider_.AdoptLateLists();
}

// In the order in which the sample needed them. Those that were only fetched ahead come last.
std::vector<FailedAccounts::Account> FailedAccounts::Find(std::uint64_t lists) const {
  absl::flat_hash_map<AccountKey, Account> failed;
  store_.Scan({&kListPrefix, 1}, "", [&](std::string_view, std::string_view list) {
    ThrowIfEnding();
    if (const auto id = IdIfFailed(list)) failed[KeyOf(*id)].id = *id;
    return true;
  });
  if (failed.empty()) return {};

  double entries = 0;
  std::uint64_t position = 0;
  Categories categories;
  store_.Scan({&kListPrefix, 1}, "", [&](std::string_view, std::string_view bytes) {
    ThrowIfEnding();
    if (position++ % (1 + lists / kListsSearchedForEntries) != 0) return true;
    const NeighborList list = NeighborList::Decode(bytes, categories);
    entries += static_cast<double>(list.size());
    for (const AccountKey key : list.keys()) {
      if (const auto found = failed.find(key); found != failed.end()) ++found->second.entries;
    }
    return true;
  });

  std::uint64_t needed = 0;
  ReadTurns(StoreState(store_), 0, [&](const Turn& turn) {
    ThrowIfEnding();
    for (const AccountKey key : turn.new_lists) {
      ++needed;
      if (const auto found = failed.find(key); found != failed.end()) {
        found->second.in_sample = true;
        found->second.lists_after = lists - std::min(lists, needed);
      }
    }
    return true;
  });

  std::vector<Account> accounts;
  accounts.reserve(failed.size());
  for (auto& [key, account] : failed) {
    account.entries /= std::max(entries, 1.0);
    accounts.push_back(std::move(account));
  }
  std::ranges::sort(accounts, std::greater(), &Account::lists_after);
  return accounts;
}

// Leaves out the earliest accounts, as long as their answers would be costly and their absence does
// no harm, and those whose answers the budgets cannot pay for.
std::vector<std::string> FailedAccounts::WorthAsking(const std::vector<Account>& accounts,
                                                     const Estimate& estimate, bool matter) const {
  const auto lists = static_cast<double>(estimate.lists);
  const double in_graph = ListsInGraph(estimate);
  double most_new_lists = std::numeric_limits<double>::infinity();
  if (!estimate.walk) {
    // Independent draws stay the same, and only gain the egonets of the accounts that answer.
    most_new_lists = static_cast<double>(accounts.size()) * lists /
                     std::max(1.0, static_cast<double>(estimate.draws));
  } else if (estimate.population.high) {
    most_new_lists = std::max(0.0, *estimate.population.high - in_graph);
  }
  const double affordable = AffordableLists(estimate);
  std::vector<std::string> ids;
  double count = 0;
  double entries = 0;
  for (const Account& account : accounts) {
    const double cost = std::min(most_new_lists, static_cast<double>(account.lists_after));
    const double share = std::max(++count / in_graph, entries += account.entries);
    const bool needed = matter && share > HarmlessFailures(estimate) / 2;
    const bool cheap = cost <= std::max(kCheapLists, lists / 10);
    if (cost < affordable && (needed || cheap)) ids.push_back(account.id);
  }
  return ids;
}

// If a budget ran out while the sample was drawn again, those requests would be wasted.
double FailedAccounts::AffordableLists(const Estimate& estimate) const {
  constexpr double kSafety = 1.5;
  double share_left = std::numeric_limits<double>::infinity();
  if (job_.max_requests) {
    share_left =
        static_cast<double>(*job_.max_requests) / static_cast<double>(provider_.requests()) - 1;
  }
  if (job_.max_seconds) share_left = std::min(share_left, *job_.max_seconds / board_.elapsed() - 1);
  return share_left * static_cast<double>(estimate.lists) / kSafety;
}

bool FailedAccounts::Ask(std::vector<std::string> ids, bool all) {
  if (!ids.empty()) LogInfo(fmt::format("asking again for {} accounts that failed", ids.size()));
  ++rounds_;
  std::ranges::sort(ids, {}, [this](const std::string& id) { return Mix(KeyOf(id) + rounds_); });
  std::size_t answers = 0;
  for (std::span<const std::string> rest = ids; !rest.empty();) {
    const auto some = rest.first(std::min(rest.size(), kAskedAtOnce));
    rest = rest.subspan(some.size());
    const std::size_t more = FetchLate(some);
    answers += more;
    if (provider_.spent()) return false;
    if (more == 0 && !all) break;
  }
  if (answers == 0) return false;
  LogInfo(fmt::format(
      "{} of them answered, so the sample is drawn again; stored lists cost nothing", answers));
  return true;
}

// Returns how many have answered. The store keeps the answers aside, as late lists.
std::size_t FailedAccounts::FetchLate(std::span<const std::string> ids) {
  std::vector<std::string> missing;
  for (const std::string& id : ids) {
    if (!store_.Get(NumberedKey(kLateListPrefix, KeyOf(id)))) missing.push_back(id);
  }
  std::size_t answers = ids.size() - missing.size();
  provider_.FetchAgain(missing, [&](const ListPtr& list) {
    if (list->standing() == Standing::kFailed) return;
    Batch batch;
    batch.Put(NumberedKey(kLateListPrefix, list->key()), list->Encode(provider_.categories()));
    store_.Write(batch);
    ++answers;
  });
  return answers;
}

void FailedAccounts::ThrowIfEnding() const {
  if (controls_.ending()) throw Interrupted();
}

}  // namespace cliqued::inline live
