#pragma once

#include <atomic>
#include <cstdint>
#include <future>
#include <utility>

#include "sampling/saved_state.h"
#include "store/store.h"
#include "tally/tally.h"

namespace cliqued::inline stored {

// The engine's state in a store.
class StoreState final : public SavedState {
 public:
  explicit StoreState(Store& store) : store_(store) {}

  std::optional<std::string> Get(std::string_view key) const override { return store_.Get(key); }
  void Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const override {
    store_.Scan(prefix, from, visit);
  }
  std::uint64_t committed_turns() const override { return committed_turns_; }

  // Starts to write the tally's changes and `batch` as one, once the write before is done.
  void Commit(Tally& tally, Batch batch) {
    Await();
    auto write = [this, batch = std::move(batch), changes = tally.TakeChanges(),
                  turns = tally.turns()]() mutable {
      Batch whole = std::move(batch);
      for (StateChange& change : std::exchange(changes, {}))
        whole.Put(std::move(change.key), std::move(change.value));
      store_.Write(whole);
      committed_turns_ = turns;
    };
    writing_ = std::async(std::launch::async, std::move(write));
  }

  // Waits for the last write. If it failed, this and every later Commit throw its error.
  void Await() const {
    if (writing_.valid()) writing_.get();
  }

 private:
  Store& store_;
  std::atomic<std::uint64_t> committed_turns_ = 0;
  std::shared_future<void> writing_;
};

}  // namespace cliqued::inline stored
