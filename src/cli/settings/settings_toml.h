#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cliqued {

// One KEY = VALUE, with the value as text: one item, or the elements of an array.
struct Assignment {
  std::string key;
  std::vector<std::string> items;
  std::string origin;
};

// These throw InputError, which says where, for bad TOML and for unknown keys.
std::vector<Assignment> ReadSettingsFile(const std::string& path);
std::vector<Assignment> ParseAssignment(std::string_view key, std::string_view value,
                                        std::string_view origin);

}  // namespace cliqued
