#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "report/text.h"

namespace cliqued::inline report {

// A field that a spreadsheet takes as text, never as a formula, and that is safe in a terminal.
std::string CsvText(std::string_view text);

// All the digits that the value has, or an empty field.
std::string CsvNumber(std::optional<double> value);

// R and pandas both read these as logical.
inline std::string CsvFlag(bool value) { return value ? "TRUE" : "FALSE"; }

// Joins fields that the functions above made.
std::string CsvLine(const Row& fields);

}  // namespace cliqued::inline report
