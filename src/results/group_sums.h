#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "results/summary.h"
#include "stats/inclusion.h"
#include "stats/ledger.h"

namespace cliqued {

// The terms of CDS for independent draws, by group of draws. They show how the errors of different
// cells go together, which DegreeSums cannot, and so give intervals to shares and other ratios.
class GroupSums {
 public:
  explicit GroupSums(std::uint32_t groups);

  // As DegreeSums::AddEgo.
  void AddEgo(std::span<const CellCount> counts, double weight, std::uint32_t group);

  // Gives each cell of DegreeSums' summary its spread over the first `groups` groups. Without an
  // `inclusion`, chances are taken to be small.
  void AddSpreads(const std::optional<Inclusion>& inclusion, std::uint32_t groups,
                  Summary& summary) const;

  std::vector<Persistent*> parts() { return {&bins_}; }

 private:
  Ledger bins_;
};

}  // namespace cliqued
