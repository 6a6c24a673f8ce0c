#pragma once

#include <functional>
#include <span>

#include "cliqued/cliques/exact.h"

namespace cliqued {

using CompositionVisitor = std::function<void(std::span<const ExactCounts::CompositionCell>)>;

// CountExactly, in bounded memory where there are many categories. `visit` gets all the
// compositions, in parts that may repeat some. If there are too many, the result has only those of
// the smaller sizes, and names the others in compositions_omitted. A shard keeps them all.
ExactCounts CountInBoundedMemory(const Graph& graph, const ExactOptions& options,
                                 std::size_t categories, const CompositionVisitor& visit);

// Of two decimal numbers of any length.
std::string SumOfDigits(std::string sum, const std::string& more);

}  // namespace cliqued
