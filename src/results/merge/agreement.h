#pragma once

#include <optional>
#include <span>

#include "results/merge/merge.h"

namespace cliqued {

// Throws InputError if some part has seen more than a census among them holds.
void RequireWholeCensus(std::span<const Part> parts);

// The warning for a part that is further from the rest than their errors explain. `weights` are in
// proportion to the parts' precision.
std::optional<Notice> Disagreement(std::span<const Part> parts, std::span<const double> weights);

bool HasMixed(const Estimate& estimate);

}  // namespace cliqued
