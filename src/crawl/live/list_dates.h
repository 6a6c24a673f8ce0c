#pragma once

#include <cstdint>
#include <ctime>
#include <mutex>

#include "store/crawl_record.h"

namespace cliqued::inline live {

// Lists that one run reads within this time are taken to show one state of the network.
inline constexpr std::uint64_t kSecondsOfOneSitting = 3600;

inline std::uint64_t UnixNow() { return static_cast<std::uint64_t>(std::time(nullptr)); }

// Keeps a store's records of when its lists came. Safe to share between threads.
class ListDates {
 public:
  explicit ListDates(Store& store);

  DateSpan dates() const;

  // Call before a list is stored. A first day that is unknown stays so.
  void NoteList();
  // Adds to `batch` that turnover has just been measured.
  void NoteMeasured(Batch& batch);

 private:
  Store& store_;
  mutable std::mutex mutex_;
  DateSpan dates_;
  ListTimes times_;
  const bool resumed_;  // An earlier run has stored lists.
  std::uint64_t day_ = 0;
};

}  // namespace cliqued::inline live
