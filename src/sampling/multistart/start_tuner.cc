#include "sampling/multistart/start_tuner.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "sampling/step_sums.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kPilotTries = 32;
constexpr double kPilotAccounts = 8;  // No walk starts until so many lengths are known.
constexpr double kTriesInVain = 20'000;
constexpr double kWalksPerRound = 2;
constexpr double kMostTriesPerRound = 1024;
constexpr std::uint64_t kRoundsPerReview = 8;  // A plan holds for one in so many of those so far.

constexpr double kStepsAtEvenCosts = 4;
constexpr double kLeastSteps = 2;
constexpr double kMostSteps = 16;
constexpr double kLeastShareToHarvest = 0.01;

}  // namespace

StartTuner::StartTuner(const SamplingPlan& plan, std::uint64_t frame_size,
                       std::size_t lookups_per_request)
    : unit_(plan.unit),
      given_steps_(plan.walk_steps),
      frame_size_(static_cast<double>(frame_size)),
      lookups_per_request_(static_cast<double>(lookups_per_request)),
      plan_{.tries = kPilotTries, .steps = given_steps_.value_or(1)} {}

void StartTuner::AddTry(double length, bool listing, bool unread) {
  tries_ += 1;
  listing_ += listing ? 1 : 0;
  lengths_ += length;
  squared_lengths_ += length * length;
  recent_tries_ += 1;
  recent_unread_ += unread ? 1 : 0;
}

void StartTuner::AddWalk(bool new_start) {
  recent_walks_ += 1;
  recent_new_starts_ += new_start ? 1 : 0;
}

void StartTuner::AddDraw(std::size_t new_lists) {
  draws_ += 1;
  lists_of_draws_ += static_cast<double>(new_lists);
}

void StartTuner::Review(std::uint64_t lists) {
  if (listing_ == 0 && tries_ >= kTriesInVain) {
    throw InputError(fmt::format(
        "none of {:.0f} ids drawn from the frame is an account that lists anybody; check "
        "sampling.frame or sampling.id_range",
        tries_));
  }
  next_review_ += 1 + next_review_ / kRoundsPerReview;
  plan_.novelty = (recent_new_starts_ + 1) / (recent_walks_ + 1);
  for (double* const sum : {&recent_tries_, &recent_unread_, &recent_walks_, &recent_new_starts_})
    *sum /= 2;
  if (listing_ < kPilotAccounts) return;

  // Uniform draws that are weighted by length are worth (sum)^2 / (sum of squares) draws by length.
  // Costs are in requests: of one such effective start, of a draw, and of a walk however short.
  const double effective_starts = lengths_ * lengths_ / squared_lengths_;
  const double start_cost = tries_ / std::max(1.0, lookups_per_request_) / effective_starts;
  const double draw_cost = std::max(1.0, lists_of_draws_ / (draws_ + 1));
  const double walk_cost = unit_ == Unit::kTie ? 1 : draw_cost;
  const double walks = effective_starts * std::sqrt(start_cost / (start_cost + walk_cost));
  const double steps = std::round(kStepsAtEvenCosts * std::sqrt((start_cost + 1) / draw_cost));
  plan_.spacing = lengths_ / walks;
  plan_.steps =
      given_steps_.value_or(static_cast<std::uint64_t>(std::clamp(steps, kLeastSteps, kMostSteps)));
  plan_.tries = static_cast<std::uint64_t>(
      std::min(kMostTriesPerRound, std::ceil(kWalksPerRound * tries_ / walks)));
  plan_.harvests = plan_.harvests || static_cast<double>(lists) >=
                                         kLeastShareToHarvest * frame_size_ * listing_ / tries_;
}

double StartTuner::RequestsWorthDraws() const {
  return (tries_ + draws_ * (unit_ == Unit::kTie ? 1 : kStepsPerEgo)) / kStepsPerRequest;
}

bool StartTuner::RestIsCheaper() const {
  double requests = frame_size_ * (recent_unread_ + 1) / (recent_tries_ + 1);
  if (lookups_per_request_ > 0)
    requests += frame_size_ * std::exp(-tries_ / frame_size_) / lookups_per_request_;
  return requests <= RequestsWorthDraws();
}

auto StartTuner::FieldsOf(auto& tuner) {
  return std::array{&tuner.plan_.spacing,  &tuner.plan_.novelty,   &tuner.tries_,
                    &tuner.listing_,       &tuner.lengths_,        &tuner.squared_lengths_,
                    &tuner.draws_,         &tuner.lists_of_draws_, &tuner.recent_tries_,
                    &tuner.recent_unread_, &tuner.recent_walks_,   &tuner.recent_new_starts_};
}

void StartTuner::Encode(ByteWriter& out) const {
  out.Varint(next_review_).Varint(plan_.tries).Varint(plan_.steps).Varint(plan_.harvests ? 1 : 0);
  for (const double* const field : FieldsOf(*this)) out.Real(*field);
}

void StartTuner::Decode(ByteReader& in) {
  next_review_ = in.Varint();
  plan_.tries = in.VarintUpTo(static_cast<std::uint64_t>(kMostTriesPerRound));
  plan_.steps = in.VarintUpTo(kMostWalkSteps);
  plan_.harvests = in.Varint() != 0;
  for (double* const field : FieldsOf(*this)) *field = in.Real();
  if (plan_.tries == 0 || plan_.steps == 0) throw DamagedRecord();
}

}  // namespace cliqued
