#pragma once

#include <cstdint>

#include "cli/framework/command.h"
#include "sampling/graph_source/joined_copies.h"

namespace cliqued {

inline Option CopiesOption() {
  return {.name = "--copies",
          .value_name = "K",
          .help =
              "Act on K joined copies of the graph, in the memory of one. They have exactly K "
              "times its cliques, and their ids are the numbers from 0.",
          .default_value = "1"};
}

inline std::uint64_t CopiesFrom(const Arguments& arguments) {
  return arguments.Integer("--copies", 1, JoinedCopies::kMostCopies);
}

}  // namespace cliqued
