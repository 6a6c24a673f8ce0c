#include "crawl/live/checking_sampler.h"

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>
#include <utility>
#include <vector>

#include "graph/circle.h"

namespace cliqued::inline live {
namespace {

constexpr std::size_t kMostHeldTurns = 32;

// Finds the ties among one drawn tie's common neighbours, in three rounds: who is tied to both
// ends, which of those are visible, and which pairs of the rest are tied.
class CircleCheck {
 public:
  CircleCheck(const Turn& turn, CheckSources sources) : sources_(sources) {
    const std::array root{sources.lists.Get(*turn.ego), sources.lists.Get(*turn.partner)};
    for (const ListPtr& end : root) accounts_.push_back({end->key(), end->id(), end});
    const std::span<const AccountKey> listed = root[0]->keys();
    for (const AccountKey key : ListedByAll(root)) {
      accounts_.push_back(
          {.key = key,
           .id = root[0]->IdAt(std::ranges::lower_bound(listed, key) - listed.begin()),
           .list = sources.stored.Find(key),
           .wants_list = !std::ranges::binary_search(turn.unread, key)});
    }
    members_.resize(accounts_.size() - kEnds);
    std::iota(members_.begin(), members_.end(), kEnds);
    // Each member is checked against those before it, so those with earlier answers go first.
    std::stable_partition(members_.begin(), members_.end(), [this](std::size_t member) {
      const Account& account = accounts_[member];
      return account.list || sources_.checks.Find(account.key, account.key);
    });
    const std::vector<ListPtr> kept = sources.stored.PartialLists(*turn.ego, *turn.partner);
    kept_ = !kept.empty() && std::ranges::all_of(accounts_, [&](const Account& account) {
      return account.list || account.wants_list ||
             std::ranges::find(kept, account.key, &NeighborList::key) != kept.end();
    });
  }

  // Returns true once the turn can be counted.
  bool Advance(Turn& turn) {
    if (kept_) return true;
    if (!FindMembers() || !FindTies()) return false;
    if (std::ranges::none_of(accounts_, HasFailed)) {
      Keep();
      return true;
    }
    // Partial lists would be wrong once the failed account answers.
    for (Account& account : accounts_) account.wants_list = true;
    if (std::ranges::count_if(accounts_, [this](Account& one) { return Awaited(one); }) > 0) {
      return false;
    }
    for (const Account& account : accounts_) {
      if (HasFailed(account) && std::ranges::binary_search(turn.unread, account.key)) {
        turn.new_lists.push_back(account.key);
      }
    }
    return true;
  }

 private:
  static constexpr std::size_t kEnds = 2;  // The first of accounts_.

  struct Account {
    AccountKey key;
    std::string id;
    ListPtr list;
    bool wants_list = false;
    CategoryId category = kUnknownCategory;
    std::vector<std::string> ties;
  };

  using Finding = std::optional<bool>;  // Empty while a list or a check is on its way.

  static bool HasFailed(const Account& account) {
    return account.list && account.list->standing() == Standing::kFailed;
  }

  bool Awaited(Account& account) const {
    if (account.wants_list && !account.list) account.list = sources_.lists.Request(account.id);
    return account.wants_list && !account.list;
  }

  // Whether they are tied, provided that both are visible.
  Finding Tied(Account& one, Account& other) const {
    const std::array awaited{Awaited(one), Awaited(other)};
    if (awaited[0] || awaited[1]) return std::nullopt;
    if (one.list && !one.list->Lists(other.key)) return false;
    if (other.list && !other.list->Lists(one.key)) return false;
    if (one.list && other.list) return true;
    const Checks::Answer answer = sources_.checks.Ask(sources_.fetcher, one.id, other.id);
    if (!answer) return std::nullopt;
    if (answer->holds) return answer->holds;
    (one.list ? other : one).wants_list = true;
    return Tied(one, other);
  }

  Finding Visible(Account& account) const {
    if (Awaited(account)) return std::nullopt;
    if (account.list) return account.list->visible();
    const Checks::Answer answer = sources_.checks.Ask(sources_.fetcher, account.id, account.id);
    if (!answer) return std::nullopt;
    account.category = answer->category;
    if (answer->holds == true) return true;
    account.wants_list = true;
    return Visible(account);
  }

  // Drops the members that fail `test`. Returns whether all the rest have passed.
  bool Sift(const auto& test) {
    bool settled = true;
    std::erase_if(members_, [&](std::size_t member) {
      const Finding finding = test(accounts_[member]);
      settled = settled && finding.has_value();
      return finding == false;
    });
    return settled;
  }

  bool FindMembers() {
    if (open_pairs_) return true;
    const std::array to_ends{Sift([this](Account& one) { return Tied(one, accounts_[0]); }),
                             Sift([this](Account& one) { return Tied(one, accounts_[1]); })};
    if (!to_ends[0] || !to_ends[1] || !Sift([this](Account& one) { return Visible(one); })) {
      return false;
    }
    open_pairs_.emplace();
    for (std::size_t later = 0; later < members_.size(); ++later) {
      accounts_[members_[later]].ties = {accounts_[0].id, accounts_[1].id};
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        open_pairs_->emplace_back(members_[earlier], members_[later]);
      }
    }
    return true;
  }

  bool FindTies() {
    std::erase_if(*open_pairs_, [this](const auto& pair) {
      Account& one = accounts_[pair.first];
      Account& other = accounts_[pair.second];
      const Finding tied = Tied(one, other);
      if (tied == true) {
        one.ties.push_back(other.id);
        other.ties.push_back(one.id);
      }
      return tied.has_value();
    });
    return open_pairs_->empty();
  }

  void Keep() const {
    std::vector<NeighborList> partial;
    for (const Account& account : accounts_) {
      if (!account.list) partial.emplace_back(account.id, account.ties, account.category);
    }
    if (!partial.empty()) sources_.stored.AddPartial(accounts_[0].key, accounts_[1].key, partial);
  }

  CheckSources sources_;
  std::vector<Account> accounts_;
  std::vector<std::size_t> members_;  // Those that may be tied to both ends.
  std::optional<std::vector<std::pair<std::size_t, std::size_t>>> open_pairs_;
  bool kept_ = false;  // By an earlier draw or run.
};

class CheckingSampler final : public Sampler {
 public:
  CheckingSampler(std::unique_ptr<Sampler> sampler, CheckSources sources)
      : sampler_(std::move(sampler)), sources_(sources) {}

  std::optional<Turn> Next() override {
    while (held_.size() < kMostHeldTurns && (held_.empty() || held_.front().check)) {
      std::optional<Turn> turn = sampler_->Next();
      if (!turn) break;
      Held& held = held_.emplace_back(Held{std::move(*turn)});
      if (!held.turn.unread.empty()) held.check.emplace(held.turn, sources_);
    }
    for (Held& held : held_) {
      if (held.check && held.check->Advance(held.turn)) held.check.reset();
    }
    if (held_.empty() || held_.front().check) return std::nullopt;
    Turn turn = std::move(held_.front().turn);
    held_.pop_front();
    return turn;
  }

  bool finished() const override { return held_.empty() && sampler_->finished(); }

 private:
  struct Held {
    Turn turn;
    std::optional<CircleCheck> check;  // Until it is done.
  };

  std::unique_ptr<Sampler> sampler_;
  CheckSources sources_;
  std::deque<Held> held_;
};

}  // namespace

std::unique_ptr<Sampler> WithChecks(std::unique_ptr<Sampler> sampler, CheckSources sources) {
  return std::make_unique<CheckingSampler>(std::move(sampler), sources);
}

}  // namespace cliqued::inline live
