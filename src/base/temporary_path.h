#pragma once

#include <filesystem>

namespace cliqued::inline base {

// Removes whatever is at a path, a file or a folder, when this is destroyed.
class TemporaryPath {
 public:
  explicit TemporaryPath(std::filesystem::path path);
  TemporaryPath(const TemporaryPath&) = delete;
  TemporaryPath& operator=(const TemporaryPath&) = delete;
  ~TemporaryPath();

  const std::filesystem::path& path() const { return path_; }

  // Removes all of them now, for a process that is about to end. From then on, any thread that
  // makes or destroys one waits for that end.
  static void RemoveAll();

 private:
  std::filesystem::path path_;
};

}  // namespace cliqued::inline base
