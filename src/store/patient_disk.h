#pragma once

#include <rocksdb/file_system.h>
#include <sys/types.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <string>

namespace cliqued::inline store {

// A file system whose writes can wait for room on a full disk. RocksDB then sees a slow write and
// no error, so it keeps serving reads and has nothing to recover from.
class PatientDisk : public rocksdb::FileSystemWrapper {
 public:
  explicit PatientDisk(mode_t file_mode)
      : FileSystemWrapper(rocksdb::FileSystem::Default()), file_mode_(file_mode) {}

  const char* Name() const override { return "PatientDisk"; }

  rocksdb::IOStatus NewWritableFile(const std::string& name, const rocksdb::FileOptions& options,
                                    std::unique_ptr<rocksdb::FSWritableFile>* result,
                                    rocksdb::IODebugContext* debug) override;

  // Syncs the write-ahead log. Once that has failed, so does every write. It stands in for
  // DB::SyncWAL, which aborts the process after a failed write in Debian's build.
  rocksdb::IOStatus SyncLog();

  void set_patient(bool patient) { patient_ = patient; }
  bool waiting() const { return waiters_ > 0; }

 private:
  class File;

  // Repeats a system call for as long as it fails for want of room.
  template <typename Call>
  auto Persist(const Call& call);

  const mode_t file_mode_;
  std::atomic<bool> patient_ = false;
  std::atomic<int> waiters_ = 0;
  std::mutex log_mutex_;
  std::string log_;
  bool log_is_new_ = false;
  std::atomic<int> sync_error_ = 0;
};

}  // namespace cliqued::inline store
