#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "base/bytes.h"
#include "sampling/sampler.h"

namespace cliqued {

// The streams of random numbers. Those below kChoiceStreams are the chains' steps.
inline constexpr std::uint64_t kChoiceStreams = std::uint64_t{1} << 32;  // Other choices, by chain.
inline constexpr std::uint64_t kStartStream = std::uint64_t{2} << 32;
inline constexpr std::uint64_t kFrameStream = std::uint64_t{3} << 32;
inline constexpr std::uint64_t kRoundingStream = std::uint64_t{4} << 32;

// What a sampler's turns have spent of the budgets.
struct Spent {
  std::uint64_t turns = 0;
  std::uint64_t draws = 0;
  std::uint64_t lists = 0;

  void Add(const Turn& turn) {
    ++turns;
    draws += turn.ego ? 1 : 0;
    lists += turn.new_lists.size();
  }

  bool Reaches(const StopRules& stop) const {
    return (stop.draws && draws >= *stop.draws) || (stop.lists && lists >= *stop.lists);
  }

  void Encode(ByteWriter& out) const { out.Varint(turns).Varint(draws).Varint(lists); }
  void Decode(ByteReader& in) { *this = {in.Varint(), in.Varint(), in.Varint()}; }
};

// The key of a sampler's own state, apart from its table of accounts.
inline std::string SamplerKey() { return {kSamplerPrefix, 's'}; }

std::unique_ptr<Sampler> MakeWalkSampler(const CrawlPlan& plan, ListSource& lists,
                                         const SavedState* saved);
std::unique_ptr<Sampler> MakeMultistartSampler(const CrawlPlan& plan, ListSource& lists,
                                               const SavedState* saved);

}  // namespace cliqued
