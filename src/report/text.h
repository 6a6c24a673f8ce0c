#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/numbers.h"
#include "text/unicode.h"

namespace cliqued::inline report {

// Stands for a figure that cannot be given yet.
inline constexpr std::string_view kNoFigure = "-";

// The category of an account that has none.
inline constexpr std::string_view kUnknownName = "unknown";

// For people: "0.25", "41.3", "1,551,200", "3.14e+20".
std::string Number(std::optional<double> value);
// 0.123 as "12.3%".
std::string Percent(std::optional<double> share);
// The same, with two digits for a small share: "0.031%".
std::string FinePercent(std::optional<double> share);
// Where room is short: "1.25", "150", "12k", "3.1M", "2e+15".
std::string Compact(std::optional<double> value);
// A chosen level, with only the digits that it needs: "95%", "2.5%".
std::string Level(double share);
// "45s", "12m 30s", "3d 4h".
std::string Duration(double seconds);

// Breaks at spaces, into lines of at most `width` characters where the words allow.
std::vector<std::string> Wrap(std::string_view text, std::size_t width);

using Row = std::vector<std::string>;

// Lines of columns, all aligned right but for those in `left`. Cells are made Printable.
std::string Columns(const std::vector<Row>& rows, const std::vector<std::size_t>& left = {});

// Lines of a label and its text, which is made Printable and wrapped to fit `width`.
std::string Labeled(const std::vector<std::pair<std::string, std::string>>& rows,
                    std::size_t width = 100);

}  // namespace cliqued::inline report
