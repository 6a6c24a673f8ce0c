#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/simulate/score.h"
#include "cliqued/simulate/simulation.h"

namespace cliqued {

// The scores of a range of replicates, with what it takes to join them to other ranges.
struct SimulationPart {
  Shard shard;
  std::string fingerprint;  // Of the graph and the settings.
  Accuracy heading;         // Without points.
  Truth truth;
  std::vector<Look> looks;
  std::vector<std::vector<Score>> scores;  // By look, then by replicate.

  Accuracy Assess() const;

  // The JSON of Assess(), with the part itself under "simulation_shard".
  std::string Render() const;
};

// Whether a file's text claims to be what SimulationPart::Render writes.
bool IsSimulationPart(std::string_view json);

// What the whole simulation gives. Throws InputError if a part is missing, repeated, or made from
// other data or settings.
Accuracy MergeSimulationFiles(std::span<const std::string> paths);

}  // namespace cliqued
