#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued {

// The newest format that this version reads, and the one that it writes. See docs/store.md.
inline constexpr unsigned kStoreFormat = 1;

// A power cut loses at most the writes of this long. A crash of the process loses none.
inline constexpr std::chrono::seconds kStoreSyncInterval{2};

// Changes that reach a store together or not at all, in the order given.
class Batch {
 public:
  void Put(std::string key, std::string value);
  void Erase(std::string key);
  // Erases every key that begins with `prefix`.
  void EraseAll(char prefix);

  bool empty() const { return changes_.empty(); }
  std::size_t bytes() const { return bytes_; }

 private:
  friend class Store;

  enum class Kind : std::uint8_t { kPut, kErase, kEraseRange };
  struct Change {
    Kind kind;
    std::string key;
    std::string value;  // For a range, its end.
  };

  // Changes with the same effect.
  std::vector<const Change*> Condensed() const;

  std::vector<Change> changes_;
  std::size_t bytes_ = 0;
};

// Ordered keys and values in a folder, in bounded memory. Safe to share between threads.
// Damage is an InputError that names the folder, wherever it is found.
class Store {
 public:
  // Returns false to end the scan.
  using Visitor = std::function<bool(std::string_view key, std::string_view value)>;

  // Opens the store as its only writer, or makes it in a folder that is missing or empty. Refuses,
  // and leaves untouched, one that is in use, damaged or of a newer format, and any other folder.
  static Store OpenToWrite(const std::filesystem::path& folder);

  // The store as it is now, even beside a writer. Changes nothing on disk.
  static Store OpenToRead(const std::filesystem::path& folder);

  // An empty store in the temporary folder, removed on closing.
  static Store OpenScratch();

  Store(Store&&) noexcept;
  // Syncs. A store that was made by this opening and holds nothing is removed again.
  ~Store();

  std::optional<std::string> Get(std::string_view key) const;

  // Visits, in order, the keys that begin with `prefix` and are not below `from`.
  void Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const;

  void Write(const Batch& batch);

  // Returns once everything written so far would survive a power cut.
  void Sync();

  // Whether a write that finds the disk full waits for room. At first it throws instead, as does a
  // waiting write once this is turned off. After that the store must be opened again.
  void WaitForRoom(bool wait);
  bool waiting_for_room() const;

  // Writes every table again, without what was erased or replaced. Once the store has been opened
  // again to write, no file holds any of that.
  void Compact();

  // Reads every table on disk against its checksums.
  void Verify() const;

  // Makes `destination`, which must not exist, a store with the same records. Returns their number.
  std::uint64_t CopyTo(const std::filesystem::path& destination) const;

  // While a sample is drawn again, a store holds its earlier self in a folder of its own, which
  // copies include. The two share their tables, so that costs neither time nor room.
  void KeepAsPrevious();
  // Empty if there is none.
  std::optional<std::filesystem::path> PreviousFolder() const;
  std::optional<Store> OpenPrevious() const;
  // Syncs first. Also removes what a crash left of one.
  void DropPrevious();

  // For a reader: whether another process was writing when it opened the store.
  bool has_writer() const;

  std::uint64_t DiskBytes() const;
  const std::filesystem::path& folder() const;

 private:
  class Impl;
  explicit Store(std::unique_ptr<Impl> impl);

  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
