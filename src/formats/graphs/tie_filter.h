#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/tie_condition.h"
#include "formats/tables/value.h"
#include "text/origin.h"

namespace cliqued::inline formats {

// Decides by their values which of a file's links count, as --tie-if says. Without conditions all
// do, and Report tells of the values that make that doubtful. A `line` of 0 is not known.
class TieFilter {
 public:
  // `origin` must outlive this.
  TieFilter(const std::vector<std::string>& conditions, const Origin& origin);

  bool has_conditions() const { return !conditions_.empty(); }
  // The names of the values that Keeps needs: those of the conditions, or else "weight".
  const std::vector<std::string>& fields() const { return fields_; }
  // Names the fields anew. REQUIRES: there are no conditions.
  void Watch(std::vector<std::string> fields);
  // Whether the file's value of this name is that field. "weight" and "value" are one name.
  bool IsField(std::size_t field, std::string_view name);

  // `values` has one for each field, which is empty if the link has none.
  bool Keeps(std::span<const std::string_view> values, std::size_t line);

  // For a format whose links have at most one value. It is called "weight", and is 1 if left out.
  void ExpectOneValue();
  bool KeepsValue(std::string_view value, std::size_t line) {
    return (value.empty() && !has_conditions()) || KeepsOnlyValue(value, line);
  }
  // For an entry of a matrix, in which 0 or no value is no link. Fails unless it is a value.
  bool KeepsEntry(std::string_view entry, std::size_t line) {
    return entry != "0" && KeepsOtherEntry(entry, line);
  }

  // The zeros were no ties after all.
  void ForgetZeros();
  bool met_zeros() const;
  // After the last link. Fails if a condition named no value of the file, or no link met them.
  void Report() const;

 private:
  struct Counts {
    bool found = false;
    std::size_t zeros = 0;
    std::size_t negatives = 0;
    std::size_t missing = 0;
  };

  bool KeepsOnlyValue(std::string_view value, std::size_t line);
  bool KeepsOtherEntry(std::string_view entry, std::size_t line);
  bool Meets(const TieCondition& condition, std::string_view value, std::size_t line);
  [[noreturn]] void Fail(std::size_t line, const std::string& cause) const;
  void NoteDoubtfulValues() const;

  const Origin& origin_;
  std::vector<TieCondition> conditions_;
  std::vector<std::string> fields_;
  std::vector<Counts> counts_;                      // By field.
  std::set<std::string, std::less<>> other_names_;  // For messages, as is the next.
  std::set<std::string, std::less<>> some_values_;
  std::vector<std::string_view> copies_;
  std::string first_entry_;
  bool entries_differ_ = false;
  std::size_t links_ = 0;
  std::size_t kept_ = 0;
};

}  // namespace cliqued::inline formats
