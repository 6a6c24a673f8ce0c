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

inline Option TieSourceOption() {
  return {.name = "--tie-source", .value_name = "COLUMN", .setting = "source.tie_source"};
}

inline Option TieTargetOption() {
  return {.name = "--tie-target", .value_name = "COLUMN", .setting = "source.tie_target"};
}

}  // namespace cliqued
