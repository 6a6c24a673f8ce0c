#include "text/csv.h"

#include <fmt/format.h>

#include <cmath>

#include "text/unicode.h"

namespace cliqued {

bool LooksLikeFormula(std::string_view field) {
  const std::size_t start = field.find_first_not_of("' ");
  return start != std::string_view::npos && field.find_first_of("=+-@") == start;
}

std::string CsvText(std::string_view text) {
  std::string field = (LooksLikeFormula(text) ? "'" : "") + Printable(text);
  const bool like_comment = field.find_first_of("#%`") == 0;
  if (!like_comment && field.find_first_of(",;|\"") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char byte : field) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

std::string CsvNumber(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::to_string(*value) : "";
}

std::string CsvLine(const std::vector<std::string>& fields) {
  return fmt::format("{}\n", fmt::join(fields, ","));
}

}  // namespace cliqued
