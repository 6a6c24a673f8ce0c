#include "crawl/stored/forget_draws.h"

#include <algorithm>
#include <map>
#include <set>

#include "crawl/stored/store_state.h"
#include "crawl/stored/stored_lists.h"
#include "sampling/samplers.h"
#include "store/crawl_record.h"
#include "store/records.h"

namespace cliqued::inline stored {
namespace {

// Each chain's first and last draw of an account that is fit.
class FitDraws {
 public:
  void Add(const Turn& turn) {
    by_chain_.try_emplace(turn.chain, *turn.ego, *turn.ego).first->second.second = *turn.ego;
  }

  bool empty() const { return by_chain_.empty(); }
  // Another chain's, for one that has none.
  std::pair<AccountKey, AccountKey> Of(std::uint32_t chain) const {
    return (by_chain_.contains(chain) ? by_chain_.find(chain) : by_chain_.begin())->second;
  }

 private:
  std::map<std::uint32_t, std::pair<AccountKey, AccountKey>> by_chain_;
};

// The sampler's state begins with what it has spent.
std::string WithSpent(const Spent& spent, std::string_view state) {
  ByteReader in(state);
  Spent before;
  before.Decode(in);
  ByteWriter old_start;
  ByteWriter new_start;
  before.Encode(old_start);
  spent.Encode(new_start);
  return new_start.Take().append(state.substr(old_start.Take().size()));
}

}  // namespace

std::optional<AccountKey> ForgetInDraws(Store& store, CrawlPlan plan,
                                        std::span<const AccountKey> erased,
                                        const std::function<bool(AccountKey)>& is_unfit,
                                        Batch& batch) {
  const StoreState saved(store);
  const DesignTraits& design = TraitsOf(plan.sampling.design);
  const auto is_erased = [&](AccountKey key) { return std::ranges::binary_search(erased, key); };
  FitDraws fit;
  ReadTurns(saved, 0, [&](const Turn& turn) {
    if (turn.ego && !is_unfit(*turn.ego)) fit.Add(turn);
    return true;
  });
  if (design.walks && fit.empty()) {
    batch.EraseAll(kTurnPrefix);
    batch.EraseAll(kSamplerPrefix);
    PutProgress(batch, {});
    return std::nullopt;
  }

  Spent spent;
  std::set<AccountKey> new_starts;  // Their lists are now needed by an earlier turn.
  std::set<AccountKey> needed_by_first_turns;
  ReadTurns(saved, 0, [&](Turn turn) {
    const std::string before = RecordOf(turn).value;
    std::erase_if(turn.new_lists,
                  [&](AccountKey key) { return is_erased(key) || new_starts.contains(key); });
    if (turn.start) needed_by_first_turns.insert(turn.new_lists.begin(), turn.new_lists.end());
    if (turn.start && is_unfit(*turn.start)) {
      turn.start = fit.Of(turn.chain).first;
      if (needed_by_first_turns.insert(*turn.start).second) {
        new_starts.insert(*turn.start);
        turn.new_lists.insert(turn.new_lists.begin(), *turn.start);
      }
    }
    if (turn.ego && (design.walks ? is_unfit(*turn.ego) : is_erased(*turn.ego))) turn.ego.reset();
    if (!turn.ego || (turn.partner && is_erased(*turn.partner))) turn.partner.reset();
    if (turn.round) std::erase_if(turn.round->whole_network, is_erased);
    if (turn.frame_size > 0) plan.sampling.id_range = {0, turn.frame_size - 1};
    spent.Add(turn);
    if (StateChange after = RecordOf(turn); after.value != before)
      batch.Put(after.key, after.value);
    return true;
  });

  for (const AccountKey key : erased) batch.Erase(kSamplerPrefix + NumberedKey('a', key));
  std::optional<std::string> state = saved.Get(SamplerKey());
  if (design.walks) {
    plan.sampling.frame = nullptr;  // The range stands in for it, as nothing is drawn here.
    Categories categories;
    StoredLists lists(store, categories, {}, 0);
    const auto move = [&](std::uint32_t chain, AccountKey position) {
      return is_unfit(position) ? fit.Of(chain).second : position;
    };
    for (StateChange& change : MakeSampler(plan, lists, &saved)->MoveWalks(move)) {
      if (change.key == SamplerKey()) state = std::move(change.value);
    }
  }
  if (state) batch.Put(SamplerKey(), WithSpent(spent, *state));
  return design.walks ? std::optional(fit.Of(0).first) : std::nullopt;
}

}  // namespace cliqued::inline stored
