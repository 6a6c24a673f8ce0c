#include "store/store.h"

#include <fmt/core.h>
#include <rocksdb/utilities/checkpoint.h>
#include <rocksdb/write_batch.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>

#include "base/log.h"
#include "base/temporary_path.h"
#include "cliqued/base/error.h"
#include "store/database.h"
#include "store/folder.h"
#include "store/patient_disk.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPreviousFolder = "previous";
constexpr std::size_t kCopyBatchBytes = std::size_t{4} << 20;

// The lowest key above all that begin with `prefix`, or "" if there is none.
std::string EndOf(std::string prefix) {
  while (!prefix.empty() && prefix.back() == '\xff') prefix.pop_back();
  if (!prefix.empty()) prefix.back() = static_cast<char>(prefix.back() + 1);
  return prefix;
}

// The first 16 bytes, as a number that sorts as they do.
__uint128_t LeadingBytes(std::string_view key) {
  __uint128_t number = 0;
  for (std::size_t i = 0; i < sizeof(number); ++i) {
    number = number << 8 | (i < key.size() ? static_cast<std::uint8_t>(key[i]) : 0);
  }
  return number;
}

}  // namespace

void Batch::Put(std::string key, std::string value) {
  bytes_ += key.size() + value.size();
  changes_.push_back({Kind::kPut, std::move(key), std::move(value)});
}

void Batch::Erase(std::string key) { changes_.push_back({Kind::kErase, std::move(key), ""}); }

void Batch::EraseAll(char prefix) {
  changes_.push_back({Kind::kEraseRange, {prefix}, EndOf({prefix})});
}

// RocksDB takes keys faster in order, and a key's earlier changes need not be
// written.
std::vector<const Batch::Change*> Batch::Condensed() const {
  std::vector<const Change*> condensed;
  condensed.reserve(changes_.size());
  for (const Change& change : changes_) condensed.push_back(&change);
  const auto is_range = [](const Change* change) { return change->kind == Kind::kEraseRange; };
  if (changes_.size() == 1 || std::ranges::any_of(condensed, is_range)) return condensed;

  std::vector<std::pair<__uint128_t, const Change*>> order;
  order.reserve(changes_.size());
  for (const Change& change : changes_) order.emplace_back(LeadingBytes(change.key), &change);
  std::sort(order.begin(), order.end(), [](const auto& one, const auto& other) {
    if (one.first != other.first) return one.first < other.first;
    return std::tie(one.second->key, one.second) < std::tie(other.second->key, other.second);
  });
  condensed.clear();
  for (std::size_t i = 0; i < order.size(); ++i) {
    const bool replaced = i + 1 < order.size() && order[i].first == order[i + 1].first &&
                          order[i].second->key == order[i + 1].second->key;
    if (!replaced) condensed.push_back(order[i].second);
  }
  return condensed;
}

class Store::Impl {
 public:
  // A copy is no store until it is published.
  enum class Mode : std::uint8_t { kRead, kWrite, kScratch, kCopy };

  Impl(const fs::path& path, Mode mode)
      : mode_(mode),
        folder_(path, mode == Mode::kRead ? StoreFolder::Use::kRead : StoreFolder::Use::kWrite) {
    if (mode == Mode::kRead) {
      database_ = OpenDatabaseToRead(folder_);
      folder_.Unlock();
      return;
    }
    if (mode != Mode::kWrite) temporary_.emplace(path);
    try {
      database_ = OpenDatabaseToWrite(folder_, *env_);
    } catch (...) {
      if (folder_.fresh()) folder_.Remove();
      throw;
    }
    if (mode == Mode::kWrite && folder_.fresh()) folder_.Publish();
    folder_.WriteMark(database_->GetLatestSequenceNumber(), /*closed=*/false);
    if (mode != Mode::kWrite) return;
    syncer_ = std::jthread([this](const std::stop_token& stop) { SyncRegularly(stop); });
  }

  ~Impl() {
    if (mode_ == Mode::kRead || !database_) return;
    syncer_ = {};
    disk_->set_patient(false);
    const bool worthless = mode_ != Mode::kWrite || (folder_.fresh() && Empty());
    if (!worthless) Sync(/*closing=*/true).PermitUncheckedError();
    database_.reset();
    if (worthless) folder_.Remove();
  }

  rocksdb::Status Sync(bool closing) {
    const std::lock_guard lock(sync_mutex_);
    const std::uint64_t sequence = database_->GetLatestSequenceNumber();
    if (sequence == synced_ && !closing) return rocksdb::Status::OK();
    rocksdb::Status status = disk_->SyncLog();
    if (!status.ok()) return status;
    folder_.WriteMark(sequence, closing);
    synced_ = sequence;
    return status;
  }

  // Closes a copy, and makes it the store `destination`.
  void Publish(const fs::path& destination) {
    Require(database_->Flush({}), folder_);
    Require(Sync(/*closing=*/true), folder_);
    database_.reset();
    folder_.Publish();
    fs::rename(folder_.path(), destination);
    SyncPath(fs::absolute(destination).parent_path());
  }

  void Write(rocksdb::WriteBatch& batch) {
    rocksdb::WriteOptions options;
    options.disableWAL = mode_ == Mode::kScratch;
    Require(database_->Write(options, &batch), folder_);
  }

  rocksdb::DB& database() { return *database_; }
  const StoreFolder& folder() const { return folder_; }
  PatientDisk& disk() { return *disk_; }

 private:
  // The next write reports a failed sync.
  void SyncRegularly(const std::stop_token& stop) {
    std::mutex mutex;
    std::condition_variable_any timer;
    std::unique_lock lock(mutex);
    while (!timer.wait_for(lock, stop, kStoreSyncInterval, [&] { return stop.stop_requested(); })) {
      Sync(/*closing=*/false).PermitUncheckedError();
    }
  }

  bool Empty() {
    const std::unique_ptr<rocksdb::Iterator> records(database_->NewIterator({}));
    records->SeekToFirst();
    return !records->Valid() && records->status().ok();
  }

  const Mode mode_;
  StoreFolder folder_;
  std::optional<TemporaryPath> temporary_;
  std::shared_ptr<PatientDisk> disk_ = std::make_shared<PatientDisk>(folder_.FileMode());
  std::unique_ptr<rocksdb::Env> env_ = rocksdb::NewCompositeEnv(disk_);
  std::unique_ptr<rocksdb::DB> database_;
  std::mutex sync_mutex_;
  std::uint64_t synced_ = 0;
  std::jthread syncer_;
};

Store::Store(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}
Store::Store(Store&&) noexcept = default;
Store::~Store() = default;

Store Store::OpenToWrite(const fs::path& folder) {
  return Store(std::make_unique<Impl>(folder, Impl::Mode::kWrite));
}

Store Store::OpenToRead(const fs::path& folder) {
  return Store(std::make_unique<Impl>(folder, Impl::Mode::kRead));
}

Store Store::OpenScratch() {
  std::string folder = fs::temp_directory_path() / "cliqued-scratch-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    throw Error(fmt::format("cannot make the folder {}; set TMPDIR to one with room", folder));
  }
  return Store(std::make_unique<Impl>(folder, Impl::Mode::kScratch));
}

std::optional<std::string> Store::Get(std::string_view key) const {
  std::string value;
  const rocksdb::Status status = impl_->database().Get({}, key, &value);
  if (status.IsNotFound()) return std::nullopt;
  Require(status, impl_->folder());
  return value;
}

void Store::Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const {
  const std::string end = EndOf(std::string(prefix));
  const rocksdb::Slice bound(end);
  rocksdb::ReadOptions options;
  options.fill_cache = false;
  if (!end.empty()) options.iterate_upper_bound = &bound;
  const std::unique_ptr<rocksdb::Iterator> records(impl_->database().NewIterator(options));
  for (records->Seek(std::max(prefix, from)); records->Valid(); records->Next()) {
    if (!visit(records->key().ToStringView(), records->value().ToStringView())) return;
  }
  Require(records->status(), impl_->folder());
}

void Store::Write(const Batch& batch) {
  if (batch.empty()) return;
  rocksdb::WriteBatch changes(batch.bytes() + 8 * batch.changes_.size());
  for (const Batch::Change* change : batch.Condensed()) {
    const auto& [kind, key, value] = *change;
    Require(kind == Batch::Kind::kPut     ? changes.Put(key, value)
            : kind == Batch::Kind::kErase ? changes.Delete(key)
                                          : changes.DeleteRange(key, value),
            impl_->folder());
  }
  impl_->Write(changes);
}

void Store::Sync() { Require(impl_->Sync(/*closing=*/false), impl_->folder()); }

void Store::WaitForRoom(bool wait) { impl_->disk().set_patient(wait); }

bool Store::waiting_for_room() const { return impl_->disk().waiting(); }

void Store::Compact() {
  rocksdb::CompactRangeOptions options;
  options.bottommost_level_compaction = rocksdb::BottommostLevelCompaction::kForce;
  Require(impl_->database().Flush({}), impl_->folder());
  Require(impl_->database().CompactRange(options, nullptr, nullptr), impl_->folder());
}

void Store::Verify() const { Require(impl_->database().VerifyChecksum(), impl_->folder()); }

// The copy gets its name only when it is whole, so a backup that exists is a good one. What an
// interrupted copy left is not a store, and the next one replaces it.
std::uint64_t Store::CopyTo(const fs::path& destination) const {
  const fs::path whole = destination.has_filename() ? destination : destination.parent_path();
  if (fs::exists(whole)) throw InputError(fmt::format("{} exists already", whole.string()));
  fs::path partial = whole.string() + ".partial";
  while (!HoldsNothing(partial)) {
    LogWarning(fmt::format("leaving {} alone; delete it if a backup left it", partial.string()));
    partial += "~";
  }
  Store copy(std::make_unique<Impl>(partial, Impl::Mode::kCopy));
  copy.DropPrevious();
  if (const std::optional<Store> previous = OpenPrevious()) {
    previous->CopyTo(partial / kPreviousFolder);
  }
  std::uint64_t records = 0;
  Batch batch;
  Scan("", "", [&](std::string_view key, std::string_view value) {
    batch.Put(std::string(key), std::string(value));
    if (batch.bytes() >= kCopyBatchBytes) copy.Write(std::exchange(batch, {}));
    ++records;
    return true;
  });
  copy.Write(batch);
  copy.impl_->Publish(whole);
  return records;
}

void Store::KeepAsPrevious() {
  DropPrevious();
  rocksdb::Checkpoint* made = nullptr;
  Require(rocksdb::Checkpoint::Create(&impl_->database(), &made), impl_->folder());
  const std::unique_ptr<rocksdb::Checkpoint> checkpoint(made);
  Require(checkpoint->CreateCheckpoint(folder() / kPreviousFolder), impl_->folder());
  impl_->folder().MarkAsStore(folder() / kPreviousFolder);
}

std::optional<fs::path> Store::PreviousFolder() const {
  const fs::path previous = folder() / kPreviousFolder;
  return IsStore(previous) ? std::optional(previous) : std::nullopt;
}

std::optional<Store> Store::OpenPrevious() const {
  try {
    if (const std::optional<fs::path> previous = PreviousFolder()) return OpenToRead(*previous);
  } catch (const Error&) {
    if (PreviousFolder()) throw;  // Otherwise the writer has just dropped it.
  }
  return std::nullopt;
}

void Store::DropPrevious() {
  Sync();
  // RocksDB builds a checkpoint under this name. Renaming makes the removal atomic for readers.
  const fs::path unfinished = (folder() / kPreviousFolder) += ".tmp";
  fs::remove_all(unfinished);
  if (fs::exists(folder() / kPreviousFolder)) fs::rename(folder() / kPreviousFolder, unfinished);
  fs::remove_all(unfinished);
}

bool Store::has_writer() const { return impl_->folder().has_writer(); }

std::uint64_t Store::DiskBytes() const { return impl_->folder().Bytes(); }

const fs::path& Store::folder() const { return impl_->folder().path(); }

}  // namespace cliqued
