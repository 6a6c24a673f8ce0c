#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued::inline report {

// Stands for a figure that cannot be given yet.
inline constexpr std::string_view kNoFigure = "-";

// The category of an account that has none.
inline constexpr std::string_view kUnknownName = "unknown";

// Spells each byte that is not part of valid UTF-8 as \xNN, so that distinct names stay distinct.
std::string ValidUtf8(std::string_view text);

// The same, and spells as \uNNNN each character that could move a terminal's cursor or reorder
// text.
std::string Printable(std::string_view text);

// For the content of an HTML or XML element.
std::string AsMarkupText(std::string_view text);

// "1234567" as "1,234,567".
std::string GroupDigits(std::string_view digits);

// For people: "0.25", "41.3", "1,551,200", "3.14e+20".
std::string Number(std::optional<double> value);
std::string Integer(std::uint64_t value);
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
// "1 draw", "2,000 draws".
std::string Counted(std::uint64_t count, std::string_view noun);

// Characters, not bytes. Chinese, Japanese and Korean ones, and emoji, count twice.
std::size_t Length(std::string_view utf8);

// Printable, and cut to `width` if it is longer. The middle goes, since names often differ at the
// end.
std::string Shortened(std::string_view text, std::size_t width);

// Breaks at spaces, into lines of at most `width` characters where the words allow.
std::vector<std::string> Wrap(std::string_view text, std::size_t width);

using Row = std::vector<std::string>;

// Lines of columns, all aligned right but for those in `left`. Cells are made Printable.
std::string Columns(const std::vector<Row>& rows, const std::vector<std::size_t>& left = {});

// Lines of a label and its text, which is made Printable and wrapped to fit `width`.
std::string Labeled(const std::vector<std::pair<std::string, std::string>>& rows,
                    std::size_t width = 100);

}  // namespace cliqued::inline report
