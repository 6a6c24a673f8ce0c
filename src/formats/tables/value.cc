#include "formats/tables/value.h"

#include <optional>
#include <string>

#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

Value ClassifyValue(std::string_view cell) {
  constexpr std::string_view kNoValue[] = {"na", "nan",  "n/a",  "#n/a", ".",
                                           "-",  "null", "none", "<na>"};
  std::size_t points = 0;
  std::size_t digits = 0;
  bool nonzero = false;
  for (const char byte : cell) {
    points += byte == '.';
    digits += IsDigit(byte);
    nonzero |= byte > '0';
  }
  if (digits > 0 && points < 2 && digits + points == cell.size()) {
    return nonzero ? Value::kPositive : Value::kZero;
  }
  if (digits > 0) {
    std::optional<double> number = ParseReal(cell);
    if (!number) number = ParseLocalReal(cell);
    if (!number) return Value::kText;
    return *number == 0 ? Value::kZero : *number > 0 ? Value::kPositive : Value::kNegative;
  }
  if (cell.size() > 5) return Value::kText;
  const std::string word = LowerCase(cell);
  if (word == "true" || word == "yes") return Value::kPositive;
  if (word == "false" || word == "no") return Value::kZero;
  return IsOneOf(word, kNoValue) ? Value::kMissing : Value::kText;
}

}  // namespace cliqued::inline formats
