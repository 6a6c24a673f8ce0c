#pragma once

#include <span>

#include "cliques/bounded_counter.h"
#include "cliques/counter.h"
#include "graph/circle.h"

namespace cliqued {

// Throws `error` again with the root's accounts named, and the ways out.
[[noreturn]] void ThrowNamed(const WorkLimitError& error, std::span<const ListPtr> root);

// Returns count(), naming the root if that passes a limit.
template <typename Count>
auto CountAround(std::span<const ListPtr> root, const Count& count) {
  try {
    return count();
  } catch (const WorkLimitError& error) {
    ThrowNamed(error, root);
  }
}

// Adds `factor` times `part` to `sum`, whose compositions stay in order. Drops what comes to 0.
void AddCounts(const CliqueCounts& part, double factor, CliqueCounts& sum);

}  // namespace cliqued
