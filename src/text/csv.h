#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Writes the CSV of every command.

namespace cliqued {

// Whether a spreadsheet would run this, once any apostrophes and spaces before it were gone.
// CsvText puts an apostrophe before such a field, and the readers of tables take it off.
bool LooksLikeFormula(std::string_view field);

// A field that a spreadsheet takes as text and cliqued never as a comment, and that is Printable.
std::string CsvText(std::string_view text);

// All the digits that the value has, or an empty field.
std::string CsvNumber(std::optional<double> value);

// R and pandas both read these as logical.
inline std::string CsvFlag(bool value) { return value ? "TRUE" : "FALSE"; }

// Joins fields that the functions above made, and ends the line.
std::string CsvLine(const std::vector<std::string>& fields);

}  // namespace cliqued
