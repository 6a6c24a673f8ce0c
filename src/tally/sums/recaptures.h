#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "sampling/step_sums.h"
#include "stats/ledger.h"
#include "stats/moments.h"

// W, the sum of all accounts' weights, by capture and recapture between chains. The sums are kept
// in a ledger, by group and by period of the walk. See "Unknown N" in docs/method.md.
namespace cliqued {

std::size_t RecaptureColumns(std::uint32_t groups);

// Adds the steps before a group's draw number `draw`, from 0.
void AddRecaptures(const StepSums& step_sums, double fade, std::uint32_t group, std::uint64_t draw,
                   Ledger& periods);

// Empty until there are enough recaptures. `marks_variance` is the latest turn's. A group's first
// `early_draws` may have meetings that come from a common start.
std::optional<LinearizedEstimate> WeightByRecaptures(const Ledger& periods, double marks_variance,
                                                     std::uint64_t early_draws);

// Whether there are enough recaptures if those near the start are counted too.
bool HasRecapturesAtAll(const Ledger& periods);

// Whether a group has never come near the others, though it should have many times.
bool HasGroupWithoutRecaptures(const Ledger& periods);

}  // namespace cliqued
