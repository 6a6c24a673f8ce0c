#include "store/database.h"

#include <fmt/core.h>
#include <rocksdb/cache.h>
#include <rocksdb/filter_policy.h>
#include <rocksdb/table.h>

#include <thread>

#include "base/log.h"
#include "cliqued/base/error.h"

namespace cliqued::inline store {
namespace {

using Database = std::unique_ptr<rocksdb::DB>;

constexpr std::size_t kMebibyte = std::size_t{1} << 20;

// A larger store would take too long to read at each start. Its damage is found when it is met.
constexpr std::uint64_t kLargestVerifiedOnOpening = 1024 * kMebibyte;

constexpr int kTriesBesideWriter = 50;

// RocksDB's own log would change a folder that is only being looked at, and grow on a full disk.
class SilentLogger : public rocksdb::Logger {
 public:
  SilentLogger() : Logger(rocksdb::InfoLogLevel::HEADER_LEVEL) {}
  void Logv(const char*, va_list) override {}
  void Logv(rocksdb::InfoLogLevel, const char*, va_list) override {}
};

// Indexes and filters are cut into pieces that share the cache, so memory stays within it.
rocksdb::BlockBasedTableOptions TableOptions() {
  rocksdb::BlockBasedTableOptions table;
  table.block_cache = rocksdb::NewLRUCache(64 * kMebibyte, /*num_shard_bits=*/2);
  table.filter_policy.reset(rocksdb::NewBloomFilterPolicy(10));
  table.index_type = rocksdb::BlockBasedTableOptions::kTwoLevelIndexSearch;
  table.partition_filters = true;
  table.cache_index_and_filter_blocks = true;
  table.pin_l0_filter_and_index_blocks_in_cache = true;
  table.format_version = 5;
  return table;
}

rocksdb::Options CommonOptions() {
  rocksdb::Options options;
  options.info_log = std::make_shared<SilentLogger>();
  options.table_factory.reset(rocksdb::NewBlockBasedTableFactory(TableOptions()));
  options.compression = rocksdb::kLZ4Compression;
  options.write_buffer_size = 16 * kMebibyte;  // Each opening reads so much of the log again.
  options.memtable_whole_key_filtering = true;
  options.memtable_prefix_bloom_size_ratio = 0.03;
  options.allow_concurrent_memtable_write = false;
  options.enable_write_thread_adaptive_yield = false;
  options.level_compaction_dynamic_level_bytes = true;
  options.target_file_size_base = 256 * kMebibyte;  // Readers hold every table open.
  options.max_file_opening_threads = 1;
  options.max_manifest_file_size = 4 * kMebibyte;
  options.db_host_id = "";  // Otherwise every table names the machine.
  options.stats_dump_period_sec = 0;
  options.stats_persist_period_sec = 0;
  return options;
}

rocksdb::Status OpenReadOnly(const StoreFolder& folder, rocksdb::WALRecoveryMode mode,
                             Database& database) {
  rocksdb::Options options = CommonOptions();
  options.wal_recovery_mode = mode;
  rocksdb::DB* opened = nullptr;
  rocksdb::Status status = rocksdb::DB::OpenForReadOnly(options, folder.path(), &opened);
  database.reset(opened);
  return status;
}

// The log is read up to its first flaw. That is what a power cut leaves, unless the flaw lies in
// what was known to be on the disk.
Database OpenAtRest(const StoreFolder& folder) {
  Database database;
  const rocksdb::Status status =
      OpenReadOnly(folder, rocksdb::WALRecoveryMode::kPointInTimeRecovery, database);
  if (status.IsPathNotFound() || status.IsNotFound() || status.IsInvalidArgument()) {
    folder.ThrowDamaged(status.ToString());
  }
  Require(status, folder);
  const SyncMark mark = folder.ReadMark();
  const Manifest manifest = folder.CurrentManifest();
  if (manifest.number == mark.manifest.number && manifest.bytes < mark.manifest.bytes) {
    folder.ThrowDamaged("its MANIFEST file was cut short");
  }
  if (database->GetLatestSequenceNumber() >= mark.sequence) return database;
  Database strict;
  if (mark.closed ||
      !OpenReadOnly(folder, rocksdb::WALRecoveryMode::kTolerateCorruptedTailRecords, strict).ok()) {
    folder.ThrowDamaged("records that had reached the disk are missing or unreadable");
  }
  LogWarning(
      fmt::format("the log of the store {} was cut short; going on from its last whole record",
                  folder.path().string()));
  return database;
}

// The writer may turn a log into a table while the two are being read. That would leave a gap, so
// only an opening during which the tables did not change counts.
Database OpenBesideWriter(const StoreFolder& folder) {
  rocksdb::Status status;
  for (int tries = 0; tries < kTriesBesideWriter; ++tries) {
    const Manifest manifest = folder.CurrentManifest();
    rocksdb::DB* opened = nullptr;
    status = rocksdb::DB::OpenAsSecondary(CommonOptions(), folder.path(), folder.path(), &opened);
    Database database(opened);
    if (status.ok() && folder.CurrentManifest() == manifest) return database;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  Require(status, folder);
  throw Error(fmt::format("the store {} changes too fast to be read; pause its crawl and try again",
                          folder.path().string()));
}

}  // namespace

Database OpenDatabaseToRead(const StoreFolder& folder) {
  if (folder.has_writer()) return OpenBesideWriter(folder);
  Database database = OpenAtRest(folder);
  if (folder.Bytes() <= kLargestVerifiedOnOpening) Require(database->VerifyChecksum(), folder);
  return database;
}

Database OpenDatabaseToWrite(const StoreFolder& folder, rocksdb::Env& env) {
  if (!folder.fresh()) OpenDatabaseToRead(folder);
  rocksdb::Options options = CommonOptions();
  options.env = &env;
  options.create_if_missing = folder.fresh();
  rocksdb::DB* opened = nullptr;
  Require(rocksdb::DB::Open(options, folder.path(), &opened), folder);
  return Database(opened);
}

void Require(const rocksdb::Status& status, const StoreFolder& folder) {
  if (status.ok()) return;
  if (status.IsCorruption()) folder.ThrowDamaged(status.ToString());
  throw Error(
      fmt::format("cannot use the store {}: {}", folder.path().string(), status.ToString()));
}

}  // namespace cliqued::inline store
