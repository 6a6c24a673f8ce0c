#pragma once

#include <string>
#include <vector>

#include "cliqued/text/read_text.h"

namespace cliqued {

struct SamplingFrame {
  std::vector<std::string> ids;  // Distinct, in the file's order.
  std::vector<double> weights;   // Positive, and proportional to the chance of a draw; or empty.
};

// Reads a list of ids, or a table of ids and weights.
SamplingFrame ReadSamplingFrame(const std::string& path, const ReadOptions& options = {});

// Reads a list of ids, or the ids of a table. They may repeat, and there may be none.
std::vector<std::string> ReadIds(const std::string& path, const ReadOptions& options = {});

}  // namespace cliqued
