#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace cliqued::inline formats {

constexpr bool IsDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool IsBlank(char byte) { return byte == ' ' || byte == '\t'; }
bool IsDigits(std::string_view text);

// Without the blanks, line ends and no-break spaces around it.
std::string_view Trim(std::string_view text);

// Removes the first line from `text` and returns it without its line end.
std::string_view TakeLine(std::string_view& text);

// Joins accents to their letters (NFC), as macOS leaves them apart. REQUIRES: valid UTF-8.
std::string Compose(std::string_view text);

// Also makes full-width letters and no-break spaces plain.
std::string LowerCase(std::string_view text);
// Lower case, and only letters and digits, so that "Alter.Number" equals "alter number".
std::string Fold(std::string_view name);
// The letters alone, in lower case and without accents.
std::u32string PlainLetters(std::string_view text);
void AppendCodePoint(char32_t point, std::string& text);

bool IsOneOf(std::string_view text, std::span<const std::string_view> choices);

// Whether a spreadsheet would run this, once any apostrophes before it were gone. Writers put an
// apostrophe before such a cell, and readers take it off.
bool LooksLikeFormula(std::string_view cell);

std::optional<std::uint64_t> ParseCount(std::string_view text);
// A finite number with a decimal point or an exponent, and nothing else.
std::optional<double> ParseReal(std::string_view text);
// The same, or with a decimal comma.
std::optional<double> ParseLocalReal(std::string_view text);

// Users' text as a message may show it: in quotes, cut short, and with no control characters.
std::string Quote(std::string_view text);
std::string QuoteAll(std::span<const std::string> texts);

// "1 loop", "2 loops".
std::string Counted(std::size_t count, std::string_view noun);

// Why this cannot be an id or a category, if it cannot.
std::optional<std::string> IdFault(std::string_view id);
std::optional<std::string> CategoryFault(std::string_view category);

}  // namespace cliqued::inline formats
