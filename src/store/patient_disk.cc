#include "store/patient_disk.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <filesystem>
#include <system_error>
#include <thread>
#include <utility>

#include "store/folder.h"

namespace cliqued::inline store {
namespace {

using rocksdb::IODebugContext;
using rocksdb::IOOptions;
using rocksdb::IOStatus;

constexpr std::chrono::milliseconds kRetryInterval{100};

// Never IOStatus::NoSpace, which would start RocksDB's own recovery while the store is closing.
IOStatus StatusOf(bool succeeded, const std::string& name) {
  return succeeded ? IOStatus::OK()
                   : IOStatus::IOError(name, std::generic_category().message(errno));
}

}  // namespace

template <typename Call>
auto PatientDisk::Persist(const Call& call) {
  bool waited = false;
  auto result = call();
  while (result < 0 && (errno == EINTR || ((errno == ENOSPC || errno == EDQUOT) && patient_))) {
    if (errno != EINTR) {
      if (!std::exchange(waited, true)) ++waiters_;
      std::this_thread::sleep_for(kRetryInterval);
    }
    result = call();
  }
  if (waited) --waiters_;
  return result;
}

class PatientDisk::File : public rocksdb::FSWritableFile {
 public:
  File(PatientDisk& disk, std::string name, int descriptor)
      : disk_(disk), name_(std::move(name)), descriptor_(descriptor) {}
  ~File() override {
    if (descriptor_ >= 0) close(descriptor_);
  }

  using FSWritableFile::Append;
  IOStatus Append(const rocksdb::Slice& data, const IOOptions&, IODebugContext*) override {
    errno = disk_.sync_error_;
    if (errno != 0) return StatusOf(false, name_);
    for (rocksdb::Slice rest = data; !rest.empty();) {
      const ssize_t written =
          disk_.Persist([&] { return write(descriptor_, rest.data(), rest.size()); });
      if (written < 0) return StatusOf(false, name_);
      rest.remove_prefix(written);
      size_ += written;
    }
    return IOStatus::OK();
  }

  IOStatus Close(const IOOptions&, IODebugContext*) override {
    return StatusOf(close(std::exchange(descriptor_, -1)) == 0, name_);
  }
  IOStatus Flush(const IOOptions&, IODebugContext*) override { return IOStatus::OK(); }
  // A failed sync is never repeated: the kernel may have dropped the pages.
  IOStatus Sync(const IOOptions&, IODebugContext*) override {
    return StatusOf(fdatasync(descriptor_) == 0, name_);
  }
  std::uint64_t GetFileSize(const IOOptions&, IODebugContext*) override { return size_; }

 private:
  PatientDisk& disk_;
  std::string name_;
  int descriptor_;
  std::atomic<std::uint64_t> size_ = 0;
};

IOStatus PatientDisk::NewWritableFile(const std::string& name, const rocksdb::FileOptions&,
                                      std::unique_ptr<rocksdb::FSWritableFile>* result,
                                      IODebugContext*) {
  // Otherwise a power cut could keep the start of the new log and lose the end of the old one.
  if (name.ends_with(".log")) SyncLog().PermitUncheckedError();
  const int descriptor = Persist(
      [&] { return open(name.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, file_mode_); });
  if (descriptor < 0) return StatusOf(false, name);
  if (name.ends_with(".log")) {
    const std::lock_guard lock(log_mutex_);
    log_ = name;
    log_is_new_ = true;
  }
  *result = std::make_unique<File>(*this, name, descriptor);
  return IOStatus::OK();
}

IOStatus PatientDisk::SyncLog() {
  const std::lock_guard lock(log_mutex_);
  const bool synced = SyncPath(log_) && (!std::exchange(log_is_new_, false) ||
                                         SyncPath(std::filesystem::path(log_).parent_path()));
  if (!synced) sync_error_ = errno;
  errno = sync_error_;
  return StatusOf(errno == 0, log_);
}

}  // namespace cliqued::inline store
