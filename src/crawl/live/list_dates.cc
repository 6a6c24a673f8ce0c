#include "crawl/live/list_dates.h"

#include <fmt/chrono.h>

#include <algorithm>
#include <utility>

#include "store/records.h"

namespace cliqued::inline live {

ListDates::ListDates(Store& store)
    : store_(store),
      dates_(*GetProvenance(store, /*from_network=*/true).fetched),
      times_(GetListTimes(store)),
      resumed_(HoldsAny(store, kListPrefix)) {}

DateSpan ListDates::dates() const {
  const std::lock_guard lock(mutex_);
  return dates_;
}

void ListDates::NoteList() {
  constexpr std::uint64_t kDaySeconds = 86'400;
  const std::uint64_t now = UnixNow();
  Batch batch;
  std::unique_lock lock(mutex_);
  if (day_ != now / kDaySeconds) {
    const std::optional<std::string> today =
        fmt::format("{:%F}", fmt::gmtime(static_cast<std::time_t>(now)));
    dates_.first = day_ == 0 && !resumed_ ? today : std::min(dates_.first, today);
    dates_.last = std::max(dates_.last, today);
    day_ = now / kDaySeconds;
    PutDates(batch, dates_);
  }
  const bool due = resumed_ || (times_.first > 0 && now >= times_.first + kSecondsOfOneSitting);
  if (times_.first == 0 || (due && !times_.turnover_due)) {
    if (times_.first == 0) times_.first = now;
    times_.turnover_due = due;
    PutListTimes(batch, times_);
  }
  lock.unlock();  // The write may wait for room on the disk.
  store_.Write(batch);
}

void ListDates::NoteMeasured(Batch& batch) {
  const std::lock_guard lock(mutex_);
  times_.measured = UnixNow();
  times_.turnover_due = false;
  PutListTimes(batch, times_);
}

}  // namespace cliqued::inline live
