#include "crawl/live/previous_sample.h"

#include <utility>

namespace cliqued::inline live {

void PreviousSample::Keep() {
  if (estimate_) return;
  store_.KeepAsPrevious();
  Show();
}

bool PreviousSample::IsReplacedBy(const Estimate& estimate,
                                  const std::optional<std::string>& stop) const {
  if (!estimate_) return false;
  if (stop && stop != "draws" && stop != "lists") return true;  // It is no budget.
  // The last draw passes a budget of lists by more in one sample than in another.
  constexpr double kShareOfLists = 0.9;
  return estimate.draws >= estimate_->draws ||
         (stop == "lists" && static_cast<double>(estimate.lists) >=
                                 kShareOfLists * static_cast<double>(estimate_->lists));
}

void PreviousSample::Drop() {
  store_.DropPrevious();
  estimate_.reset();
  board_.Hold(std::nullopt);
}

void PreviousSample::Show() {
  if (!store_.PreviousFolder()) return;
  StoreReport report = StoredCrawl(store_.folder()).Report();
  estimate_ = report.estimate;
  board_.Hold(std::move(report));
}

}  // namespace cliqued::inline live
