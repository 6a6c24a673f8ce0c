#pragma once

#include <span>

#include "cliqued/cliques/counter.h"
#include "cliqued/graph/circle.h"

namespace cliqued {

// Throws `error` again with the root's accounts named, and the ways out.
[[noreturn]] void ThrowNamed(const WorkLimitError& error, std::span<const ListPtr> root);

// CliqueCounter::Count, naming the root if it passes the work limit.
CliqueCounts CountAround(CliqueCounter& counter, std::span<const ListPtr> root,
                         const Neighborhood& neighborhood, std::span<const Role> roles = {});

// Adds `factor` times `part` to `sum`, whose compositions stay in order. Drops what comes to 0.
void AddCounts(const CliqueCounts& part, double factor, CliqueCounts& sum);

}  // namespace cliqued
