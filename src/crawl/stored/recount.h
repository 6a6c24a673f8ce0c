#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/store/analysis.h"
#include "crawl/stored/opened_store.h"
#include "crawl/stored/replay.h"
#include "crawl/stored/store_state.h"
#include "crawl/stored/stored_lists.h"
#include "tally/tally.h"

namespace cliqued::inline stored {

// A tally of a store's sample, made without changing the store.
class Recount {
 public:
  enum class Sums : std::uint8_t {
    kSaved,     // The store's own, which must have been made for the same analysis.
    kInMemory,  // New ones.
    kOnDisk,    // New ones, in a scratch store.
  };

  // `store` and `analysis` must outlive this. With `strata` it counts by JointCategory.
  Recount(Store& store, const Analysis& analysis, Sums sums, const CategoryTable* strata = nullptr);

  using Listener = std::function<void(std::uint64_t done, std::uint64_t all)>;

  // Applies the sample up to this many turns, or imported egonets.
  void Advance(std::uint64_t turns, const Listener& listener = {});

  Tally& tally() { return tally_; }
  const Categories& categories() const { return categories_; }
  const History& history() const { return history_.history(); }
  // REQUIRES: kOnDisk.
  const Store& scratch() const { return *scratch_; }

 private:
  void AfterTurn();

  Store& store_;
  const Analysis& analysis_;
  const CategoryTable* strata_;
  StoreState saved_;
  std::optional<Store> scratch_;
  std::optional<StoreState> scratch_state_;
  Categories categories_;
  StoredLists lists_;
  Tally tally_;
  HistoryKeeper history_;
};

// A new tally of the store's whole sample, by another analysis than its own.
std::unique_ptr<Recount> CountAgain(const OpenedStore& opened, const Analysis& analysis,
                                    const Recount::Listener& listener,
                                    const CategoryTable* strata = nullptr);

// Visits the first `count` imported egonets, with their categories as the analysis has them.
void ReadImported(const Store& store, const Analysis& analysis, std::uint64_t count,
                  const EgonetVisitor& visit);

}  // namespace cliqued::inline stored
