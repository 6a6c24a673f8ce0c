#pragma once

#include "cli/framework/command.h"

namespace cliqued {

// For the commands that read a graph file.
inline Option TieIfOption() {
  return {.name = "--tie-if",
          .value_name = "CONDITION",
          .repeatable = true,
          .setting = "source.tie_if"};
}

}  // namespace cliqued
