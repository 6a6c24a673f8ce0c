#include "crawl/stored/recount.h"

#include <fmt/core.h>

#include "base/bytes.h"
#include "results/composition/strata.h"
#include "store/crawl_record.h"
#include "store/records.h"

namespace cliqued::inline stored {

Recount::Recount(Store& store, const Analysis& analysis, Sums sums, const CategoryTable* strata)
    : store_(store),
      analysis_(analysis),
      strata_(strata),
      saved_(store),
      scratch_(sums == Sums::kOnDisk ? std::optional(Store::OpenScratch()) : std::nullopt),
      lists_(store, categories_, analysis, kDefaultCacheBytes, strata),
      tally_(analysis.plan, lists_, categories_,
             scratch_               ? &scratch_state_.emplace(*scratch_)
             : sums == Sums::kSaved ? &saved_
                                    : nullptr),
      history_(sums == Sums::kSaved ? GetHistory(store) : History()) {}

void Recount::Advance(std::uint64_t turns, const Listener& listener) {
  const auto after_turn = [&] {
    AfterTurn();
    if (listener) listener(tally_.turns(), turns);
  };
  if (analysis_.plan.imported) {
    ReadImported(store_, analysis_, turns, [&](Egonet egonet) {
      for (std::size_t i = 0; strata_ != nullptr && i < egonet.categories.size(); ++i) {
        const std::string& id = i == 0 ? egonet.ego : egonet.alters.at(i - 1);
        egonet.categories[i] = JointCategory(egonet.categories[i], strata_->CategoryOf(KeyOf(id)));
      }
      tally_.Apply(egonet);
      after_turn();
    });
  } else if (tally_.turns() < turns) {
    ReplayTurns(saved_, tally_, [&] {
      after_turn();
      return tally_.turns() < turns;
    });
  }
  if (tally_.turns() != turns) {
    throw DamagedRecord(fmt::format("it should hold {} turns and has {}", turns, tally_.turns()));
  }
  if (!scratch_) return;
  scratch_state_->Commit(tally_, {});
  scratch_state_->Await();
}

void Recount::AfterTurn() {
  if (const auto* cancel = analysis_.plan.counting.cancel; cancel != nullptr && *cancel)
    throw Interrupted();
  if (history_.Due(tally_)) history_.Add(tally_, tally_.Summarize(/*cells=*/false), std::nullopt);
  if (scratch_ && tally_.turns() % kTurnsAtOnce == 0) scratch_state_->Commit(tally_, {});
}

std::unique_ptr<Recount> CountAgain(const OpenedStore& opened, const Analysis& analysis,
                                    const Recount::Listener& listener,
                                    const CategoryTable* strata) {
  // The sums of a larger store may not fit in memory.
  constexpr std::uint64_t kLargestInMemory = std::uint64_t{48} << 20;
  const bool small = opened.store.DiskBytes() <= kLargestInMemory;
  auto recount = std::make_unique<Recount>(
      opened.store, analysis, small ? Recount::Sums::kInMemory : Recount::Sums::kOnDisk, strata);
  recount->Advance(opened.turns, listener);
  return recount;
}

void ReadImported(const Store& store, const Analysis& analysis, std::uint64_t count,
                  const EgonetVisitor& visit) {
  const Recoder recoder(analysis.recode);
  store.Scan({&kEgonetPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
    if (key >= NumberedKey(kEgonetPrefix, count)) return false;
    Egonet egonet = DecodeEgonet(value);
    if (analysis.table) {
      egonet.categories = {std::string(analysis.table->CategoryOf(KeyOf(egonet.ego)))};
      for (const std::string& alter : egonet.alters) {
        egonet.categories.emplace_back(analysis.table->CategoryOf(KeyOf(alter)));
      }
    }
    for (std::string& category : egonet.categories) category = std::string(recoder(category));
    visit(egonet);
    return true;
  });
}

}  // namespace cliqued::inline stored
