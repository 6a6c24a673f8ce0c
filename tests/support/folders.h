#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "support/files.h"

namespace cliqued {

// The content of each file in `folder`, by name.
inline std::map<std::string, std::string> FilesOf(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.is_regular_file()) files[entry.path().filename()] = ReadFile(entry.path());
  }
  return files;
}

// The path of the largest file in `folder` whose name has `part` in it.
inline std::string LargestFile(const std::string& folder, std::string_view part) {
  std::map<std::uintmax_t, std::string> by_size;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().filename().string().find(part) != std::string::npos) {
      by_size[entry.file_size()] = entry.path();
    }
  }
  return by_size.empty() ? "" : by_size.rbegin()->second;
}

}  // namespace cliqued
