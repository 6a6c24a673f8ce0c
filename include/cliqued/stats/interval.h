#pragma once

#include <optional>

namespace cliqued {

// What cannot be estimated yet is empty.
struct Interval {
  std::optional<double> estimate;
  std::optional<double> low;
  std::optional<double> high;
  std::optional<double> standard_error;

  bool operator==(const Interval&) const = default;
};

}  // namespace cliqued
