#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace cliqued {

// A new folder, with a path short enough for sockets, that is removed with all it holds.
class TempFolder {
 public:
  TempFolder();
  ~TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;

  const std::string& path() const { return path_; }
  std::string operator/(std::string_view name) const { return path_ + "/" + std::string(name); }

  // Makes the file, and any folders above it. Returns its path.
  std::string Write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

std::string ReadFile(const std::string& path);

// The path of a file in the source tree.
std::string SourcePath(std::string_view name);

// The path of a file or folder among the real graphs, which are not part of the project.
std::string SharedGraph(std::string_view name = "");

#define SKIP_WITHOUT_SHARED_GRAPHS()                      \
  if (!std::filesystem::exists(::cliqued::SharedGraph())) \
  GTEST_SKIP() << ::cliqued::SharedGraph() << " is absent"

}  // namespace cliqued
