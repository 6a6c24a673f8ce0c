#include "crawl/live/forecaster.h"

#include <algorithm>

namespace cliqued::inline live {
namespace {

// Until a run has fetched so many, the earlier runs tell its pace.
constexpr std::uint64_t kListsForAPace = 20;

// What is left to do, as multiples of the lists and draws so far.
struct WorkLeft {
  const char* stop = nullptr;
  double lists = 0;
  double draws = 0;
};

std::optional<WorkLeft> WorkLeftOf(const Status& status) {
  const Precision& precision = status.precision;
  std::optional<WorkLeft> left;
  if ((precision.target || precision.target_margin) && precision.lists_to_go) {
    left = {"precision", *precision.lists_to_go / static_cast<double>(status.lists),
            precision.draws_to_go.value_or(0) / static_cast<double>(status.draws)};
  }
  const auto bound = [&left](const char* stop, std::optional<std::uint64_t> budget,
                             std::uint64_t used) {
    if (!budget) return;
    const double more = std::max(0.0, static_cast<double>(*budget) / static_cast<double>(used) - 1);
    if (!left || more < left->lists) left = {stop, more, more};
  };
  bound("draws", status.budgets.draws, status.draws);
  bound("lists", status.budgets.lists, status.lists);
  return left;
}

// Anything but the rate limit.
bool IsInOutage(const Status& status) { return status.wait && status.wait->cause != "rate_limit"; }

}  // namespace

void Forecaster::Observe(const Status& status, std::vector<RateLimit> limits) {
  // The listing of a frame is paid for once, and tells nothing of the pace of the draws.
  if (!first_ || status.frame_requests_left) {
    first_ = status;
    waited_ = 0;
  }
  // A limit that is not known shows only in the pace.
  if (status.wait && (status.wait->cause != "rate_limit" || !limits.empty())) {
    waited_ += status.elapsed_seconds - std::max(elapsed_, first_->elapsed_seconds);
  }
  elapsed_ = status.elapsed_seconds;
  const auto fetched = static_cast<double>(status.lists_fetched - fetched_);
  const double used = static_cast<double>(status.lists) - static_cast<double>(lists_);
  // The lists fall when the sample is drawn again.
  fetched_ahead_ = used < 0 ? 0 : std::max(0.0, fetched_ahead_ + fetched - used);
  fetched_ = status.lists_fetched;
  lists_ = status.lists;
  limits_ = std::move(limits);
  if (!IsInOutage(status)) before_outage_ = ForecastOfWork(status);
}

Status::Forecast Forecaster::Forecast(const Status& status) const {
  Status::Forecast work = IsInOutage(status) ? before_outage_ : ForecastOfWork(status);
  if (!status.budgets.seconds) return work;
  const double rest = std::max(0.0, *status.budgets.seconds - status.elapsed_seconds);
  return work.seconds && *work.seconds < rest ? work
                                              : Status::Forecast{std::nullopt, rest, "duration"};
}

Status::Forecast Forecaster::ForecastOfWork(const Status& status) const {
  if (status.frame_requests_left > 0 && status.rates.requests_per_second > 0) {
    const auto left = static_cast<double>(*status.frame_requests_left);
    return {left, SecondsWithin(limits_, left, left / status.rates.requests_per_second), "frame"};
  }
  if (!first_ || status.lists == 0 || status.draws == 0) return {};
  const std::optional<WorkLeft> left = WorkLeftOf(status);
  // A crawl of a file spends its time on counting.
  if (status.requests == 0)
    return left ? Status::Forecast{std::nullopt, left->draws * elapsed_, left->stop}
                : Status::Forecast();
  const bool own_pace =
      status.lists_fetched >= kListsForAPace && status.requests > first_->requests;
  const auto lists = static_cast<double>(own_pace ? status.lists_fetched : status.lists);
  const auto requests = static_cast<double>(status.requests - (own_pace ? first_->requests : 0));
  const double busy = elapsed_ - waited_ - (own_pace ? first_->elapsed_seconds : 0);

  std::optional<double> to_go;
  const char* stop = left ? left->stop : "requests";
  if (left) {
    const double needed = left->lists * static_cast<double>(status.lists);
    // Some of the lists fetched ahead may lie past the stop.
    to_go = std::max(needed - fetched_ahead_, needed / 2) * requests / lists;
  }
  if (status.budgets.requests) {
    const auto rest =
        static_cast<double>(std::max(*status.budgets.requests, status.requests) - status.requests);
    if (rest < to_go) stop = "requests";
    to_go = std::min(rest, to_go.value_or(rest));
  }
  if (!to_go) return {};
  if (*to_go == 0) return {0, left ? left->draws * (elapsed_ - waited_) : 0, stop};
  return {to_go, SecondsWithin(limits_, *to_go, busy * *to_go / requests), stop};
}

}  // namespace cliqued::inline live
