#pragma once

#include <nlohmann/json.hpp>

#include "support/process.h"

namespace cliqued {

using Json = nlohmann::json;

// What cliqued prints with --format json. Throws, with its standard error, unless it succeeds.
inline Json JsonOf(const Words& arguments, const ProcessOptions& options = {}) {
  return Json::parse(OutputOf(arguments + Words{"--format", "json"}, options));
}

}  // namespace cliqued
