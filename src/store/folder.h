#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace cliqued::inline store {

// RocksDB's list of tables, which only grows until a new one takes its place.
struct Manifest {
  std::uint64_t number = 0;
  std::uint64_t bytes = 0;

  bool operator==(const Manifest&) const = default;
};

// How much of the database is known to have reached the disk.
struct SyncMark {
  std::uint64_t sequence = 0;  // RocksDB's number for the last such change.
  bool closed = false;         // The writer closed the store, so nothing came after it.
  Manifest manifest;
};

// A store's folder: its lock and the files beside RocksDB's. Every error names the folder.
class StoreFolder {
 public:
  enum class Use : std::uint8_t { kRead, kWrite };

  // Checks the format and takes the lock. For writing, a missing or empty folder is made ready.
  StoreFolder(std::filesystem::path path, Use use);
  StoreFolder(const StoreFolder&) = delete;
  StoreFolder& operator=(const StoreFolder&) = delete;
  ~StoreFolder();

  const std::filesystem::path& path() const { return path_; }

  // For new files: that of the FORMAT file, so that a store which its owner shares stays shared.
  mode_t FileMode() const;

  // There is no store yet. Once the database is made, call Publish.
  bool fresh() const { return fresh_; }
  void Publish();
  // Makes a store of another folder, which holds a checkpoint of this one's database.
  void MarkAsStore(const std::filesystem::path& checkpoint) const;
  // Removes a fresh store whose database is closed, and the folder if it was made for it.
  void Remove() noexcept;

  // For a reader: whether another process is writing. If not, none can start until Unlock.
  bool has_writer() const { return has_writer_; }
  void Unlock();

  SyncMark ReadMark() const;
  void WriteMark(std::uint64_t sequence, bool closed);

  // Changes whenever the database gains or loses a table.
  Manifest CurrentManifest() const;
  std::uint64_t Bytes() const;

  [[noreturn]] void ThrowDamaged(std::string_view cause) const;

 private:
  void Open(Use use);
  void LockToWrite();
  void CheckFormat() const;
  void WarnIfOpenToAll() const;
  void Begin();
  void RemoveDatabase() const;

  std::filesystem::path path_;
  int descriptor_ = -1;
  bool made_folder_ = false;
  bool fresh_ = false;
  bool has_writer_ = false;
};

bool IsStore(const std::filesystem::path& path);

// Waits until a file, or a folder's names, are on the disk. One that is gone counts as synced.
bool SyncPath(const std::filesystem::path& path);

// Whether making a store in `path` would cost nothing: it is missing, empty or an unfinished store.
bool HoldsNothing(const std::filesystem::path& path);

}  // namespace cliqued::inline store
