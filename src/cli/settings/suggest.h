#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued {

// The insertions, deletions and changes of a letter that turn `a` into `b`, whatever their case.
std::size_t EditDistance(std::string_view a, std::string_view b);

// REQUIRES: there is a candidate.
std::string_view Nearest(std::string_view word, const std::vector<std::string_view>& candidates);

// "; did you mean X?" if a candidate is close to `word`, else nothing.
std::string Suggestion(std::string_view word, const std::vector<std::string_view>& candidates);

// What the user typed, in quotes and cut to a length that fits in a message.
std::string QuoteTyped(std::string_view text);

}  // namespace cliqued
