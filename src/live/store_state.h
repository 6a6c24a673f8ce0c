#pragma once

#include <atomic>
#include <cstdint>

#include "cliqued/crawl/saved_state.h"
#include "cliqued/crawl/tally.h"
#include "cliqued/store/store.h"

namespace cliqued::inline live {

// The engine's state in a store.
class StoreState final : public SavedState {
 public:
  explicit StoreState(Store& store) : store_(store) {}

  std::optional<std::string> Get(std::string_view key) const override { return store_.Get(key); }
  void Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const override {
    store_.Scan(prefix, from, visit);
  }
  std::uint64_t committed_turns() const override { return committed_turns_; }

  // Writes the tally's changes and `batch` as one.
  void Commit(Tally& tally, Batch batch) {
    for (StateChange& change : tally.TakeChanges()) {
      batch.Put(std::move(change.key), std::move(change.value));
    }
    store_.Write(batch);
    committed_turns_ = tally.turns();
  }

 private:
  Store& store_;
  std::atomic<std::uint64_t> committed_turns_ = 0;
};

}  // namespace cliqued::inline live
