#include "base/temporary_path.h"

#include <mutex>
#include <set>
#include <utility>

namespace cliqued::inline base {
namespace {

std::mutex temporary_mutex;
std::set<const TemporaryPath*> temporary_paths;

}  // namespace

TemporaryPath::TemporaryPath(std::filesystem::path path) : path_(std::move(path)) {
  const std::lock_guard lock(temporary_mutex);
  temporary_paths.insert(this);
}

TemporaryPath::~TemporaryPath() {
  const std::lock_guard lock(temporary_mutex);
  temporary_paths.erase(this);
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void TemporaryPath::RemoveAll() {
  temporary_mutex.lock();
  for (const TemporaryPath* const temporary : temporary_paths) {
    // Under another name, a folder gains no new files from the threads that still use it.
    const std::string renamed = temporary->path_.string() + ".removed";
    std::error_code error;
    std::filesystem::rename(temporary->path_, renamed, error);
    if (!error) std::filesystem::remove_all(renamed, error);
  }
}

}  // namespace cliqued::inline base
