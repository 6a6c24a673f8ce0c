#include "formats/graphs/tie_filter.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/tables/row.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kNamesKept = 13;

bool IsWeightName(std::string_view folded) { return folded == "weight" || folded == "value"; }

void KeepSome(std::string_view text, std::set<std::string, std::less<>>& texts) {
  if (texts.size() < kNamesKept && !texts.contains(text)) texts.emplace(text);
}

}  // namespace

TieFilter::TieFilter(const std::vector<std::string>& conditions, const Origin& origin)
    : origin_(origin), conditions_(conditions.begin(), conditions.end()) {
  for (const TieCondition& condition : conditions_) fields_.push_back(condition.column());
  if (fields_.empty()) fields_ = {"weight"};
  counts_.resize(fields_.size());
}

void TieFilter::Watch(std::vector<std::string> fields) {
  fields_ = std::move(fields);
  counts_.assign(fields_.size(), {});
}

bool TieFilter::IsField(std::size_t field, std::string_view name) {
  bool same = name == fields_[field];
  if (!same) {
    const std::string folded = Fold(name);
    const std::string wanted = Fold(fields_[field]);
    same = folded == wanted || (IsWeightName(folded) && IsWeightName(wanted));
  }
  counts_[field].found |= same;
  if (!same) KeepSome(name, other_names_);
  return same;
}

void TieFilter::ExpectOneValue() {
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    if (!IsField(field, "weight")) Report();
  }
}

void TieFilter::Fail(std::size_t line, const std::string& cause) const {
  if (line == 0) origin_.Fail(cause);
  origin_.Fail(line, cause);
}

bool TieFilter::Meets(const TieCondition& condition, std::string_view value, std::size_t line) {
  if (kept_ == 0) KeepSome(value, some_values_);
  const Value kind = ValueIn(value);
  if (kind == Value::kMissing) return false;
  if (!condition.numeric()) return condition.HoldsForText(value);
  if (kind == Value::kText) Fail(line, Quote(value) + " is not a number, as --tie-if needs");
  return condition.HoldsForNumber(ParseLocalReal(value).value_or(kind == Value::kPositive));
}

bool TieFilter::Keeps(std::span<const std::string_view> values, std::size_t line) {
  bool all = true;
  for (std::size_t field = 0; field < values.size(); ++field) {
    if (has_conditions()) {
      all &= Meets(conditions_[field], values[field], line);
    } else if (!values[field].empty()) {
      const Value kind = ValueIn(values[field]);
      counts_[field].zeros += kind == Value::kZero;
      counts_[field].negatives += kind == Value::kNegative;
      counts_[field].missing += kind == Value::kMissing;
    }
  }
  ++links_;
  kept_ += all;
  return all;
}

bool TieFilter::KeepsOnlyValue(std::string_view value, std::size_t line) {
  copies_.assign(fields_.size(), value.empty() ? "1" : value);
  return Keeps(copies_, line);
}

bool TieFilter::KeepsOtherEntry(std::string_view entry, std::size_t line) {
  const Value kind = ValueIn(entry);
  if (kind == Value::kText) Fail(line, Quote(entry) + " is not a number");
  if (IsAbsent(kind)) return false;
  if (first_entry_.empty()) first_entry_ = entry;
  entries_differ_ = entries_differ_ || entry != first_entry_;
  return (kind == Value::kPositive && !has_conditions()) || KeepsOnlyValue(entry, line);
}

void TieFilter::ForgetZeros() {
  for (Counts& counts : counts_) counts.zeros = 0;
}

bool TieFilter::met_zeros() const { return std::ranges::any_of(counts_, &Counts::zeros); }

void TieFilter::NoteDoubtfulValues() const {
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    const Counts& counts = counts_[field];
    std::string doubtful;
    for (const auto& [count, kind] :
         {std::pair(counts.zeros, "zero value"), std::pair(counts.negatives, "negative value"),
          std::pair(counts.missing, "missing value")}) {
      if (count > 0) doubtful += (doubtful.empty() ? "" : " and ") + Counted(count, kind);
    }
    if (doubtful.empty()) continue;
    return origin_.Note(
        fmt::format("{} has {}, and those links count as ties too; leave them out with --tie-if {}",
                    Quote(fields_[field]), doubtful, Quote(fields_[field] + ">0")));
  }
  if (entries_differ_) {
    origin_.Note("every value but 0 counts as a link; set a threshold with --tie-if \"weight>=2\"");
  }
}

void TieFilter::Report() const {
  if (!has_conditions()) return NoteDoubtfulValues();
  for (std::size_t field = 0; field < fields_.size(); ++field) {
    if (counts_[field].found) continue;
    const std::string names = QuoteAll(Cells(other_names_.begin(), other_names_.end()));
    origin_.Fail(fmt::format("the links have no value {} (--tie-if); they have {}",
                             Quote(fields_[field]), names.empty() ? "none" : names));
  }
  if (kept_ == 0 && links_ > 0) {
    origin_.Fail("no link meets --tie-if; the values include " +
                 QuoteAll(Cells(some_values_.begin(), some_values_.end())));
  }
  if (kept_ < links_) {
    origin_.Note(fmt::format("{} of {} meet --tie-if", kept_, Counted(links_, "link")));
  }
}

}  // namespace cliqued::inline formats
