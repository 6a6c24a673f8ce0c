#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/sampling/plan.h"
#include "graph/list_source.h"
#include "sampling/multistart/start_tuner.h"

namespace cliqued {

// An id drawn from the frame, and the walks that start at it.
struct FrameDraw {
  std::string id;
  std::optional<Profile> profile;
  double length = 0;  // What the chance of reading its list goes by.
  double chance = 0;
  bool read = false;
  ListPtr list;  // Once it is read.
  std::uint64_t walks = 0;
  double walk_weight = 1;  // Above 1 where so many walks are due that fewer stand for them.

  // Estimates without bias whether it is a visible account that lists somebody, or nobody: what
  // its profile says, corrected by its list where that was read.
  double Listing() const;
  double Empty() const;
};

// Draws ids uniformly and with replacement, from the plan's frame or else from the source's.
class FrameDraws {
 public:
  // Throws InputError if neither has a frame, or it is empty.
  FrameDraws(const SamplingPlan& plan, ListSource& lists);

  const AccountFrame& frame() const { return *frame_; }

  // The `count` draws from number `first` on, with their look-ups under way.
  std::vector<FrameDraw> Begin(std::uint64_t first, std::uint64_t count);

  // Decides which of a round's lists to read, and then how many walks start at each account:
  // its length over the spacing, on average. Returns false while it waits for an answer.
  bool Advance(std::uint64_t round, double spacing, std::vector<FrameDraw>& draws);

  // Reads the whole frame. Empty while it waits; then the accounts whose lists it has read.
  std::optional<std::vector<AccountKey>> ReadAll();

 private:
  std::string IdOf(std::uint64_t draw) const;
  bool LookUp(std::vector<FrameDraw>& draws);
  bool Read(std::vector<FrameDraw>& draws);

  ListSource& lists_;
  const std::uint64_t seed_;
  const std::unique_ptr<const AccountFrame> own_frame_;
  const AccountFrame* const frame_;
  std::uint64_t looked_up_ = 0;  // The draws before this one have been asked for.
  // Of ReadAll.
  std::uint64_t next_position_ = 0;
  std::vector<FrameDraw> block_;
  std::vector<AccountKey> all_read_;
};

}  // namespace cliqued
