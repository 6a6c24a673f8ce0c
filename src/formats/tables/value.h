#pragma once

#include <cstdint>
#include <string_view>

namespace cliqued::inline formats {

// What a cell says of a tie. TRUE and yes are positive, and FALSE and no are zero.
enum class Value : std::uint8_t { kPositive, kZero, kNegative, kMissing, kText };

Value ClassifyValue(std::string_view cell);

inline Value ValueIn(std::string_view cell) {
  if (cell.empty()) return Value::kMissing;
  if (cell.size() != 1 || cell[0] < '0' || cell[0] > '9') return ClassifyValue(cell);
  return cell[0] == '0' ? Value::kZero : Value::kPositive;
}

// Whether a matrix that holds this has no link there.
constexpr bool IsAbsent(Value value) { return value == Value::kZero || value == Value::kMissing; }

}  // namespace cliqued::inline formats
