#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cliqued::inline formats {

// The user's rule for which answers make a tie: COLUMN, one of = != < <= > >=, and a value.
// After = and != may come several values, with commas between them.
class TieCondition {
 public:
  // Throws InputError.
  explicit TieCondition(std::string_view text);

  const std::string& column() const { return column_; }
  bool numeric() const { return relation_ != "=" && relation_ != "!="; }

  // REQUIRES: numeric().
  bool HoldsForNumber(double answer) const;
  // REQUIRES: !numeric(). Case does not matter, 2.0 is 2, and "a; b" is both a and b.
  bool HoldsForText(std::string_view answer) const;

 private:
  bool Lists(std::string_view answer) const;

  std::string column_;
  std::string relation_;
  std::vector<std::string> values_;
  double bound_ = 0;
};

}  // namespace cliqued::inline formats
