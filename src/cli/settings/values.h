#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/settings/key.h"

namespace cliqued {

// Each is empty unless the whole of `text` is such a value.
std::optional<double> ParseNumber(std::string_view text);          // Finite.
std::optional<std::uint64_t> ParseInteger(std::string_view text);  // Also "1e6" and "1_000".
std::optional<double> ParseSeconds(std::string_view text);         // "90s", "1.5h", "1d 12h".

// The plain spelling of a value for `key`, or of one element where it takes an array.
// Throws InputError with the rest of a sentence: "must be ..., not ...".
std::string CheckItem(const Key& key, const std::string& text);
// The same for the command line, where the message starts with `key.name`.
std::string CheckArgument(const Key& key, const std::string& text);

// What `key` takes, as in "a number above 0 and below 1".
std::string DescribeValues(const Key& key);

// "a, b or c"
std::string JoinAlternatives(const std::vector<std::string_view>& words);

}  // namespace cliqued
