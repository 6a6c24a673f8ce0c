#pragma once

#include <string_view>

#include "cliqued/graph/graph.h"
#include "cliques/subproblem.h"

namespace cliqued::inline cliques {

struct Worker;

// The search, compiled for one instruction set. All kernels take the same branches.
struct Kernel {
  // Finds the cliques that extend `path` within a subproblem.
  void (*solve)(Worker& worker, const Subproblem& subproblem, Path path);
  // Finds the cliques whose first node has this rank in the query's OrderedGraph.
  void (*solve_from)(Worker& worker, Node rank);
  // Counts the bits that two rows have in common.
  std::size_t (*common)(const std::uint64_t* left, const std::uint64_t* right, std::size_t words);
  // The position of the set bit that has `n` others before it. REQUIRES: there is one.
  std::size_t (*nth_bit)(const std::uint64_t* row, std::size_t n);
  bool fast_pext;  // Whether tables are to be looked up with that instruction.
};

// Each is null if this processor cannot run it.
const Kernel* Avx512Kernel();
const Kernel* Avx2Kernel();
const Kernel* Avx2KernelWithoutPext();  // What Avx2Kernel is where that instruction is slow.
const Kernel* PortableKernel();

// "auto" is the fastest. Throws InputError for a kernel that is unknown or cannot run here.
const Kernel& KernelNamed(std::string_view name);

}  // namespace cliqued::inline cliques
