#include "sampling/multistart/frame_draws.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.h"
#include "sampling/samplers.h"

namespace cliqued {
namespace {

// A stated length of 0 may be out of date, so such a list keeps a small chance of being read.
constexpr double kLeastStatedLength = 0.25;
constexpr double kMostWalksPerDraw = 64;
constexpr std::uint64_t kIdsPerBlock = 1000;

// sampling.frame or sampling.id_range.
class FrameOfPlan final : public AccountFrame {
 public:
  explicit FrameOfPlan(const SamplingPlan& plan)
      : ids_(plan.frame), range_(plan.id_range.value_or(std::pair(0, 0))) {}

  std::uint64_t size() const override {
    return ids_ ? ids_->size() : range_.second - range_.first + 1;
  }
  std::string IdAt(std::uint64_t position) const override {
    return ids_ ? ids_->id(position) : std::to_string(range_.first + position);
  }
  bool Holds(AccountKey key) const override {
    return ids_ ? ids_->WeightOf(key) > 0 : key >= range_.first && key <= range_.second;
  }

 private:
  const std::shared_ptr<const Frame> ids_;
  const std::pair<std::uint64_t, std::uint64_t> range_;
};

// Systematic sampling: each amount is rounded to a whole number with the same mean, and the sum of
// those is within 1 of the amounts' sum.
class RandomRounding {
 public:
  explicit RandomRounding(Random& random) : carry_(random.Unit()) {}

  std::uint64_t operator()(double amount) {
    const double whole = std::floor(carry_ += amount);
    carry_ -= whole;
    return static_cast<std::uint64_t>(whole);
  }

 private:
  double carry_;
};

double Corrected(const FrameDraw& draw, bool listing) {
  const Profile& profile = *draw.profile;
  const bool visible = profile.standing == Standing::kVisible;
  const double stated = visible && (profile.length > 0) == listing ? 1 : 0;
  if (!draw.read) return stated;
  const double found = draw.list->visible() && (draw.list->size() > 0) == listing ? 1 : 0;
  return stated + (found - stated) / draw.chance;
}

}  // namespace

double FrameDraw::Listing() const { return Corrected(*this, true); }
double FrameDraw::Empty() const { return Corrected(*this, false); }

FrameDraws::FrameDraws(const SamplingPlan& plan, ListSource& lists)
    : lists_(lists),
      seed_(plan.seed),
      own_frame_(plan.frame || plan.id_range ? std::make_unique<FrameOfPlan>(plan) : nullptr),
      frame_(own_frame_ ? own_frame_.get() : lists.frame()) {
  if (frame_ == nullptr) {
    throw InputError(
        "sampling.design = \"multistart\" needs a frame to draw accounts from, and this source has "
        "none: set sampling.frame or sampling.id_range, or use \"rw\"");
  }
  if (frame_->size() == 0) throw InputError("there are no ids to draw from");
}

std::string FrameDraws::IdOf(std::uint64_t draw) const {
  return frame_->IdAt(Random(seed_, kFrameStream, draw).Below(frame_->size()));
}

std::vector<FrameDraw> FrameDraws::Begin(std::uint64_t first, std::uint64_t count) {
  std::vector<FrameDraw> draws(count);
  for (std::uint64_t i = 0; i < count; ++i) draws[i].id = IdOf(first + i);
  // The draws that follow fill up the last request.
  if (const std::uint64_t batch = lists_.lookups_per_request(); batch > 0) {
    const std::uint64_t end = (first + count + batch - 1) / batch * batch;
    for (looked_up_ = std::max(looked_up_, first + count); looked_up_ < end; ++looked_up_)
      lists_.LookUp(IdOf(looked_up_));
  }
  return draws;
}

bool FrameDraws::Advance(std::uint64_t round, double spacing, std::vector<FrameDraw>& draws) {
  if (!LookUp(draws)) return false;
  Random random(seed_, kRoundingStream, round);
  RandomRounding reads(random);
  for (FrameDraw& draw : draws) {
    if (draw.profile->standing != Standing::kVisible) continue;
    draw.chance = 1;
    if (draw.profile->length) {
      draw.length = std::max(kLeastStatedLength, static_cast<double>(*draw.profile->length));
      draw.chance = spacing > 0 ? std::min(1.0, draw.length / spacing) : 0;
    }
    draw.read = draw.chance == 1 || reads(draw.chance) > 0;
  }
  if (!Read(draws)) return false;
  RandomRounding starts(random);
  for (FrameDraw& draw : draws) {
    if (!draw.read) continue;
    const auto length = static_cast<double>(draw.list->size());
    if (!draw.profile->length) draw.length = length;
    if (spacing == 0) continue;
    const double due = length / (draw.chance < 1 ? draw.length : spacing);
    draw.walk_weight = std::max(1.0, due / kMostWalksPerDraw);
    draw.walks = starts(due / draw.walk_weight);
  }
  return true;
}

std::optional<std::vector<AccountKey>> FrameDraws::ReadAll() {
  while (!block_.empty() || next_position_ < frame_->size()) {
    if (block_.empty()) {
      block_.resize(std::min(kIdsPerBlock, frame_->size() - next_position_));
      for (FrameDraw& draw : block_) draw.id = frame_->IdAt(next_position_++);
    }
    if (!LookUp(block_)) return std::nullopt;
    for (FrameDraw& draw : block_) draw.read = draw.profile->standing == Standing::kVisible;
    if (!Read(block_)) return std::nullopt;
    for (const FrameDraw& draw : std::exchange(block_, {})) {
      if (draw.read) all_read_.push_back(draw.list->key());
    }
  }
  next_position_ = 0;
  return std::exchange(all_read_, {});
}

bool FrameDraws::LookUp(std::vector<FrameDraw>& draws) {
  const bool offered = lists_.lookups_per_request() > 0;
  bool answered = true;
  for (FrameDraw& draw : draws) {
    if (!draw.profile) draw.profile = offered ? lists_.LookUp(draw.id) : Profile{};
    answered = answered && draw.profile;
  }
  return answered;
}

bool FrameDraws::Read(std::vector<FrameDraw>& draws) {
  bool arrived = true;
  for (FrameDraw& draw : draws) {
    if (draw.read && !draw.list) draw.list = lists_.Request(draw.id);
    arrived = arrived && (!draw.read || draw.list);
  }
  return arrived;
}

}  // namespace cliqued
