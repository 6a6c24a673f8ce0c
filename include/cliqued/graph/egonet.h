#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliqued {

// What an exported egonet says of its whole sample, so that an import estimates as the store did.
struct SampleFacts {
  enum class Weights : std::uint8_t {
    kUnstated,  // Taken as kDesign.
    kEqual,
    kDraw,    // Proportional to the chance in one draw, as a degree may be.
    kDesign,  // To the chance of being in the sample, as the inverse of a design weight is.
  };

  Weights weights = Weights::kUnstated;
  std::optional<bool> replacement;
  std::optional<double> population;
  std::optional<double> mean_weight;  // Over the population.
  bool labeled = true;
  bool walk = false;       // The draws were not independent.
  std::string pseudonyms;  // Differs between exports that give one person different names.
  std::map<std::string, std::string> notes;  // What else qualifies the sample, such as warnings.

  bool operator==(const SampleFacts&) const = default;
};

// One draw as users exchange it: a line of JSON Lines, or a survey's respondent.
struct Egonet {
  std::string ego;
  std::vector<std::string> alters;  // Distinct. In an unlabelled sample one may equal `ego`.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ties;  // Positions in `alters`; distinct.
  std::optional<double> weight;  // Proportional to the chance of being drawn.
  std::optional<double> inclusion_probability;
  // The ego's category and then each alter's, "" where missing. Empty without an attribute.
  std::vector<std::string> categories;
  std::optional<SampleFacts> sample;

  bool operator==(const Egonet&) const = default;
};

}  // namespace cliqued
