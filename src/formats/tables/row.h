#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued::inline formats {

using Cells = std::vector<std::string>;

inline constexpr char kBlanks = ' ';  // As a separator: any run of spaces and tabs.
inline constexpr std::size_t kMaxColumns = 100000;

enum class RowFault : std::uint8_t { kNone, kOpenQuote, kTextAfterQuote, kTooWide };

// REQUIRES: there is a fault.
std::string Describe(RowFault fault);

// Removes the first row from `text` and puts its cells in `cells`, trimmed and unquoted.
// A quoted cell may span lines. A tab in a cell is read as a space.
RowFault TakeRow(std::string_view& text, char separator, Cells& cells);

// How many cells there are up to the last that is not empty.
std::size_t FilledWidth(const Cells& cells);

bool IsComment(std::string_view line);

// Removes a first line such as "sep=;", which Excel writes, and returns its separator.
std::optional<char> TakeSeparatorHint(std::string_view& text);

// The separator that splits the first rows of `text` most evenly.
char GuessSeparator(std::string_view text);

}  // namespace cliqued::inline formats
