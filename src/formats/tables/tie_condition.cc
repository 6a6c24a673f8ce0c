#include "formats/tables/tie_condition.h"

#include <algorithm>

#include "cliqued/base/error.h"
#include "formats/tables/row.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

bool SameAnswer(std::string_view left, std::string_view right) {
  const std::optional<double> number = ParseLocalReal(left);
  if (number || ParseLocalReal(right)) return number == ParseLocalReal(right);
  return left == right || (!Fold(left).empty() && Fold(left) == Fold(right));
}

}  // namespace

TieCondition::TieCondition(std::string_view text) {
  const std::size_t start = std::min(text.find_first_of("=!<>"), text.size());
  const std::size_t end = std::min(text.find_first_not_of("=!<>", start), text.size());
  column_ = Trim(text.substr(0, start));
  relation_ = text.substr(start, end - start);
  if (relation_ == "==") relation_ = "=";
  const std::string_view value = Trim(text.substr(end));

  constexpr std::string_view kRelations[] = {"=", "!=", "<", "<=", ">", ">="};
  bool valid = !column_.empty() && IsOneOf(relation_, kRelations);
  if (numeric()) {
    valid = valid && ParseLocalReal(value);
    bound_ = ParseLocalReal(value).value_or(0);
  } else {
    std::string_view list = value;
    valid = valid && TakeRow(list, ',', values_) == RowFault::kNone && FilledWidth(values_) > 0;
  }
  if (!valid) {
    throw InputError("--tie-if " + Quote(text) +
                     " is not a condition such as knows=yes,maybe or closeness>=2");
  }
}

bool TieCondition::HoldsForNumber(double answer) const {
  if (answer == bound_) return relation_.ends_with('=');
  return relation_.starts_with(answer < bound_ ? '<' : '>');
}

bool TieCondition::Lists(std::string_view answer) const {
  return std::ranges::any_of(values_, [&](const auto& value) { return SameAnswer(value, answer); });
}

bool TieCondition::HoldsForText(std::string_view answer) const {
  bool listed = Lists(answer);
  Cells choices;
  if (!listed && TakeRow(answer, ';', choices) == RowFault::kNone) {
    listed = std::ranges::any_of(choices, [&](const auto& choice) { return Lists(choice); });
  }
  return listed == (relation_ == "=");
}

}  // namespace cliqued::inline formats
