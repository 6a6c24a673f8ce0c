#include "report/csv_writer.h"

#include <fmt/format.h>

#include <cmath>

namespace cliqued::inline report {

std::string CsvText(std::string_view text) {
  std::string field = Printable(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos && first == field.find_first_of("=+-@")) field.insert(0, 1, '\'');
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string CsvNumber(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::to_string(*value) : "";
}

std::string CsvLine(const Row& fields) { return fmt::format("{}\n", fmt::join(fields, ",")); }

}  // namespace cliqued::inline report
