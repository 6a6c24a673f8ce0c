#pragma once

#include <cstdint>
#include <optional>

#include "base/bytes.h"
#include "cliqued/sampling/plan.h"

namespace cliqued {

// How a round of multistart draws from the frame, and walks.
struct RoundPlan {
  std::uint64_t tries = 0;  // The ids to draw.
  // One walk starts for so many entries in the lists of the accounts drawn. With 0, none does.
  double spacing = 0;
  std::uint64_t steps = 0;  // Of each walk.
  bool harvests = false;    // Enough of the network is read for the harvest to pay.
  double novelty = 1;       // The share of recent walks that started at a new list.
};

// Chooses the plan of the coming rounds from what the earlier ones measured, so that a round is
// unbiased whatever its plan. docs/method.md gives the rules.
class StartTuner {
 public:
  StartTuner(const SamplingPlan& plan, std::uint64_t frame_size, std::size_t lookups_per_request);

  const RoundPlan& plan() const { return plan_; }
  // The plan holds for the rounds before this one.
  std::uint64_t next_review() const { return next_review_; }

  // Adds an id drawn from the frame. `length` is what its rate of starts went by, `listing` says
  // that it seems to list somebody, and `unread` that reading the rest would fetch its list.
  void AddTry(double length, bool listing, bool unread);
  void AddWalk(bool new_start);
  void AddDraw(std::size_t new_lists);

  // Call before round next_review(). `lists` have been needed so far. Throws InputError if the
  // frame seems to hold no account that lists anybody.
  void Review(std::uint64_t lists);

  // The requests that are cheaper than the draws so far, and whether the ids of the frame that are
  // still unread would take no more.
  double RequestsWorthDraws() const;
  bool RestIsCheaper() const;

  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);

 private:
  static auto FieldsOf(auto& tuner);

  const Unit unit_;
  const std::optional<std::uint64_t> given_steps_;
  const double frame_size_;
  const double lookups_per_request_;
  RoundPlan plan_;
  std::uint64_t next_review_ = 1;

  double tries_ = 0;
  double listing_ = 0;
  double lengths_ = 0;
  double squared_lengths_ = 0;
  double draws_ = 0;
  double lists_of_draws_ = 0;
  // Each review halves these.
  double recent_tries_ = 0;
  double recent_unread_ = 0;
  double recent_walks_ = 0;
  double recent_new_starts_ = 0;
};

}  // namespace cliqued
