#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cliqued {

// One draw as users exchange it: a line of JSON Lines, or a survey's respondent.
struct Egonet {
  std::string ego;
  std::vector<std::string> alters;  // Distinct. In an unlabelled sample one may equal `ego`.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ties;  // Positions in `alters`; distinct.
  std::optional<double> weight;  // Proportional to the chance of being drawn.
  std::optional<double> inclusion_probability;
  // The ego's category and then each alter's, "" where missing. Empty without an attribute.
  std::vector<std::string> categories;

  bool operator==(const Egonet&) const = default;
};

}  // namespace cliqued
