#include "store/folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "store/store.h"
#include "text/numbers.h"

namespace cliqued::inline store {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFormatFile = "FORMAT";
constexpr const char* kUnfinishedFile = "FORMAT.new";
constexpr const char* kMarkFile = "SYNCED";
constexpr std::string_view kFormatWords = "cliqued store format ";

// A store is personal data. The group may pass through its folder, to the socket.
constexpr mode_t kPrivateFile = 0600;
constexpr mode_t kPrivateFolder = 0710;

// A writer that was just killed may hold the lock for a moment longer.
constexpr std::chrono::milliseconds kLockPatience{300};

std::string Cause() { return std::generic_category().message(errno); }

std::string FirstLine(const fs::path& file) {
  std::string line(128, '\0');
  std::ifstream(file).getline(line.data(), static_cast<std::streamsize>(line.size()));
  return line.substr(0, line.find('\0'));
}

// Overwrites in place, so that a text of the same length needs no room on the disk.
bool Overwrite(const fs::path& file, std::string_view text, mode_t mode, bool sync) {
  const int descriptor = open(file.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, mode);
  if (descriptor < 0) return false;
  const bool written = std::cmp_equal(write(descriptor, text.data(), text.size()), text.size()) &&
                       (!sync || fdatasync(descriptor) == 0);
  return close(descriptor) == 0 && written;
}

bool IsDatabaseFile(const fs::path& file) {
  const std::string name = file.filename();
  return name == "CURRENT" || name == "IDENTITY" || name == "LOCK" || name == kMarkFile ||
         name.starts_with("MANIFEST-") || name.starts_with("OPTIONS-") || name.ends_with(".log") ||
         name.ends_with(".sst") || name.ends_with(".dbtmp");
}

bool IsEmpty(const fs::path& folder) {
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (!entry.is_socket() && entry.path().filename() != "lost+found") return false;
  }
  return true;
}

}  // namespace

bool IsStore(const fs::path& path) { return fs::exists(path / kFormatFile); }

bool SyncPath(const fs::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return errno == ENOENT;
  const bool synced = fsync(descriptor) == 0;
  close(descriptor);
  return synced;
}

bool HoldsNothing(const fs::path& path) {
  if (!fs::is_directory(path)) return !fs::exists(path);
  return !IsStore(path) && (fs::exists(path / kUnfinishedFile) || IsEmpty(path));
}

StoreFolder::StoreFolder(fs::path path, Use use) : path_(std::move(path)) {
  try {
    Open(use);
  } catch (...) {
    if (fresh_) Remove();
    if (descriptor_ >= 0) close(descriptor_);
    throw;
  }
}

StoreFolder::~StoreFolder() { close(descriptor_); }

void StoreFolder::Open(Use use) {
  std::error_code error;
  if (use == Use::kWrite) made_folder_ = fs::create_directories(path_, error);
  descriptor_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw InputError(fmt::format("cannot open the store {} (store.path): {}", path_.string(),
                                 error ? error.message() : Cause()));
  }
  if (use == Use::kWrite) {
    LockToWrite();
  } else {
    has_writer_ = flock(descriptor_, LOCK_SH | LOCK_NB) != 0;
  }
  if (IsStore(path_)) {
    CheckFormat();
    if (use == Use::kWrite) WarnIfOpenToAll();
    return;
  }
  if (!HoldsNothing(path_)) {
    throw InputError(fmt::format(
        "{} is not a cliqued store: it holds other files and no {}. Set store.path to a store, "
        "or to a new or empty folder",
        path_.string(), kFormatFile));
  }
  if (use == Use::kRead) {
    throw InputError(fmt::format("there is no store in {} (store.path)", path_.string()));
  }
  Begin();
}

void StoreFolder::LockToWrite() {
  const auto deadline = std::chrono::steady_clock::now() + kLockPatience;
  while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) return;  // No such locks on this file system; RocksDB has its own.
    // Readers hold the lock only while they open the store, so they are waited for.
    const bool only_readers = flock(descriptor_, LOCK_SH | LOCK_NB) == 0;
    Unlock();
    if (!only_readers && std::chrono::steady_clock::now() > deadline) {
      throw Error(fmt::format("the store {} is in use by another cliqued process", path_.string()));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

void StoreFolder::Unlock() { flock(descriptor_, LOCK_UN); }

void StoreFolder::CheckFormat() const {
  const std::string line = FirstLine(path_ / kFormatFile);
  std::string_view number =
      line.starts_with(kFormatWords) ? std::string_view(line) : std::string_view();
  number.remove_prefix(std::min(number.size(), kFormatWords.size()));
  const unsigned format = TakeNumber<unsigned>(number).value_or(0);
  if (format == 0 && access((path_ / kFormatFile).c_str(), R_OK) != 0) {
    throw InputError(fmt::format("cannot read the store {}: {}", path_.string(), Cause()));
  }
  if (format == 0) ThrowDamaged("its FORMAT file is unreadable or names no format");
  if (format > kStoreFormat) {
    throw InputError(fmt::format(
        "the store {} has format {}, which is newer than this cliqued reads (up to {}). Upgrade "
        "cliqued",
        path_.string(), format, kStoreFormat));
  }
}

void StoreFolder::WarnIfOpenToAll() const {
  struct stat folder {};
  if (fstat(descriptor_, &folder) != 0 || !(folder.st_mode & S_IXOTH) || !(FileMode() & S_IROTH)) {
    return;
  }
  LogWarning(fmt::format("every user can read the store {0}; chmod -R o= {0} prevents that",
                         path_.string()));
}

// The unfinished file comes first and is renamed last, so a crash between leaves a folder that is
// known to be ours and to hold nothing of value.
void StoreFolder::Begin() {
  fresh_ = true;
  if (struct stat folder{}; fstat(descriptor_, &folder) == 0) {
    fchmod(descriptor_, folder.st_mode & (kPrivateFolder | S_ISGID));
  }
  if (!Overwrite(path_ / kUnfinishedFile, fmt::format("{}{}\n", kFormatWords, kStoreFormat),
                 kPrivateFile, /*sync=*/true)) {
    throw InputError(
        fmt::format("cannot make the store {} (store.path): {}", path_.string(), Cause()));
  }
  RemoveDatabase();
  Overwrite(path_ / "LOCK", "", kPrivateFile, /*sync=*/false);  // RocksDB's would be for all.
}

mode_t StoreFolder::FileMode() const {
  struct stat format {};
  const bool found = fstatat(descriptor_, kFormatFile, &format, 0) == 0;
  return kPrivateFile | (found ? format.st_mode & DEFFILEMODE : 0);
}

void StoreFolder::Publish() {
  fs::rename(path_ / kUnfinishedFile, path_ / kFormatFile);
  fsync(descriptor_);
}

void StoreFolder::MarkAsStore(const fs::path& checkpoint) const {
  fs::copy_file(path_ / kFormatFile, checkpoint / kUnfinishedFile);
  SyncPath(checkpoint / kUnfinishedFile);
  fs::rename(checkpoint / kUnfinishedFile, checkpoint / kFormatFile);
  SyncPath(checkpoint);
  fsync(descriptor_);
}

void StoreFolder::RemoveDatabase() const {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_, ignored)) {
    if (IsDatabaseFile(entry.path())) fs::remove(entry.path(), ignored);
  }
}

void StoreFolder::Remove() noexcept {
  std::error_code ignored;
  fs::rename(path_ / kFormatFile, path_ / kUnfinishedFile, ignored);
  RemoveDatabase();
  fs::remove(path_ / kUnfinishedFile, ignored);
  if (made_folder_) fs::remove(path_, ignored);
}

SyncMark StoreFolder::ReadMark() const {
  SyncMark mark;
  std::istringstream line(FirstLine(path_ / kMarkFile));
  return line >> mark.sequence >> mark.closed >> mark.manifest.number >> mark.manifest.bytes
             ? mark
             : SyncMark{};
}

// The mark is a lower bound, so one that is stale or lost does no harm.
void StoreFolder::WriteMark(std::uint64_t sequence, bool closed) {
  const Manifest manifest = CurrentManifest();
  Overwrite(
      path_ / kMarkFile,
      fmt::format("{:020} {:d} {:020} {:020}\n", sequence, closed, manifest.number, manifest.bytes),
      FileMode(), /*sync=*/false);
}

Manifest StoreFolder::CurrentManifest() const {
  const std::string name = FirstLine(path_ / "CURRENT");
  std::error_code error;
  Manifest manifest = {.bytes = fs::file_size(path_ / name, error)};
  if (error) return {};
  manifest.number = ParseCount(name.substr(name.find('-') + 1)).value_or(0);
  return manifest;
}

std::uint64_t StoreFolder::Bytes() const {
  std::uint64_t bytes = 0;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_, error)) {
    const std::uintmax_t size = entry.file_size(error);
    if (!error) bytes += size;
  }
  return bytes;
}

void StoreFolder::ThrowDamaged(std::string_view cause) const {
  throw InputError(
      fmt::format("the store {} is damaged: {}. Restore it from a backup", path_.string(), cause));
}

}  // namespace cliqued::inline store
