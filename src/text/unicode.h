#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// All text in the program is UTF-8. These also take bytes that are not, such as a server may send.

namespace cliqued {

// Removes the first character. If the text does not start with a valid one, removes one byte and
// returns nothing. REQUIRES: the text is not empty.
std::optional<char32_t> TakeCodePoint(std::string_view& text);
// Appends U+FFFD for NUL and for a number that is no character.
void AppendCodePoint(char32_t point, std::string& text);

bool IsAscii(std::string_view text);
// A letter of any script, or a mark that goes on one.
bool IsLetter(char32_t point);

// Joins accents to their letters (NFC), as macOS leaves them apart.
std::string Compose(std::string_view text);
// Also makes full-width letters and no-break spaces plain.
std::string LowerCase(std::string_view text);
// Lower case, and only letters and digits, so that "Alter.Number" equals "alter number".
std::string Fold(std::string_view name);
// The letters alone, in lower case and without accents.
std::u32string PlainLetters(std::string_view text);

// Spells each byte that is not part of valid UTF-8 as \xNN, so that distinct names stay distinct.
std::string ValidUtf8(std::string_view text);
// The same, and spells as \uNNNN each character that could move a terminal's cursor or reorder
// text, or that XML forbids.
std::string Printable(std::string_view text);
// The first `characters` of the text, Printable, with "..." if there are more.
std::string Excerpt(std::string_view text, std::size_t characters);
// Printable, and safe as the content of an HTML or XML element or in a quoted attribute.
std::string AsMarkupText(std::string_view text);

// The columns that it takes in a terminal.
std::size_t Length(std::string_view text);
// Printable, and cut to `width` columns. The middle goes, since names often differ at the end.
std::string Shortened(std::string_view text, std::size_t width);

}  // namespace cliqued
