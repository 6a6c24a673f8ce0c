#include "store/store.h"

#include <gtest/gtest.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <map>
#include <thread>

#include "base/random.h"
#include "cliqued/base/error.h"
#include "store/records.h"
#include "support/expectations.h"
#include "support/folders.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;
using Records = std::map<std::string, std::string>;

Records RecordsOf(const Store& store, std::string_view prefix = "", std::string_view from = "") {
  Records records;
  store.Scan(prefix, from, [&](std::string_view key, std::string_view value) {
    return records.emplace(key, value).second;
  });
  return records;
}

void Put(Store& store, std::string key, std::string value) {
  Batch batch;
  batch.Put(std::move(key), std::move(value));
  store.Write(batch);
}

std::string Noise(std::size_t size, std::uint64_t seed) {
  Random random(seed);
  std::string text(size, '\0');
  for (char& byte : text) byte = static_cast<char>(random.Bits());
  return text;
}

void PutNumbered(Store& store, std::uint64_t first, std::uint64_t end) {
  for (std::uint64_t i = first; i < end; ++i) Put(store, NumberedKey('x', i), Noise(500, i));
}

void FlipByte(const std::string& file, double share) {
  std::string bytes = ReadFile(file);
  bytes.at(static_cast<std::size_t>(share * static_cast<double>(bytes.size()))) ^= 0x55;
  std::ofstream(file, std::ios::binary) << bytes;
}

class StoreTest : public testing::Test {
 protected:
  void Fill(std::uint64_t records) {
    Store store = Store::OpenToWrite(path_);
    PutNumbered(store, 0, records);
  }

  // Leaves at path_ what a writer killed after these writes would, the first 100 of them synced.
  void FillAndCrash(std::uint64_t records) {
    const std::string live = folder_ / "live";
    Store store = Store::OpenToWrite(live);
    PutNumbered(store, 0, 100);
    store.Sync();
    const std::string mark = ReadFile(live + "/SYNCED");
    PutNumbered(store, 100, records);
    fs::copy(live, path_);
    folder_.Write("store/SYNCED", mark);
  }

  void ExpectRefusedUntouched(std::string_view cause) {
    const auto before = FilesOf(path_);
    for (const auto open : {Store::OpenToWrite, Store::OpenToRead}) {
      try {
        open(path_);
        ADD_FAILURE() << "opened";
      } catch (const InputError& error) {
        EXPECT_TRUE(Contains(error.what(), path_));
        EXPECT_TRUE(Contains(error.what(), cause));
      }
    }
    EXPECT_TRUE(FilesOf(path_) == before);
  }

  TempFolder folder_;
  const std::string path_ = folder_ / "store";
};

TEST_F(StoreTest, AgreesWithAMapThroughRandomChangesAndReopenings) {
  Records model;
  Random random(1);
  for (int opening = 0; opening < 4; ++opening) {
    Store store = Store::OpenToWrite(path_);
    for (int round = 0; round < 100; ++round) {
      Batch batch;
      for (std::uint64_t left = random.Below(8); left > 0; --left) {
        const char prefix = static_cast<char>('a' + random.Below(3));
        const std::string key = prefix + Noise(random.Below(3), random.Below(20));
        if (const std::uint64_t choice = random.Below(50); choice == 0) {
          batch.EraseAll(prefix);
          std::erase_if(model, [&](const auto& record) { return record.first[0] == prefix; });
        } else if (choice < 10) {
          batch.Erase(key);
          model.erase(key);
        } else {
          batch.Put(key, model[key] = Noise(random.Below(40), random.Bits()));
        }
      }
      store.Write(batch);
    }
    ASSERT_EQ(RecordsOf(store), model);
    EXPECT_EQ(RecordsOf(store, "b"), Records(model.lower_bound("b"), model.lower_bound("c")));
    EXPECT_EQ(RecordsOf(store, "b", "bM"),
              Records(model.lower_bound("bM"), model.lower_bound("c")));
    for (const auto& [key, value] : model) EXPECT_EQ(store.Get(key), value);
    EXPECT_EQ(store.Get("z"), std::nullopt);
  }
}

TEST_F(StoreTest, LeavesNothingIfItWasNeverWritten) {
  Store::OpenToWrite(path_);
  EXPECT_FALSE(fs::exists(path_));
}

TEST_F(StoreTest, BeginsAgainAfterACrashWhileItWasBeingMade) {
  folder_.Write("store/FORMAT.new", "");
  folder_.Write("store/CURRENT", "MANIFEST-0");
  Fill(3);
  EXPECT_EQ(RecordsOf(Store::OpenToRead(path_)).size(), 3);
}

TEST_F(StoreTest, RefusesAnotherFolder) {
  folder_.Write("store/thesis.tex", "years of work");
  ExpectRefusedUntouched("not a cliqued store");
}

TEST_F(StoreTest, RefusesANewerFormat) {
  Fill(3);
  folder_.Write("store/FORMAT", "cliqued store format 2\n");
  ExpectRefusedUntouched("format 2, which is newer");
}

TEST_F(StoreTest, RefusesASecondWriter) {
  Store first = Store::OpenToWrite(path_);
  PutNumbered(first, 0, 3);
  first.Sync();
  const auto before = FilesOf(path_);
  EXPECT_THROW(Store::OpenToWrite(path_), Error);
  EXPECT_TRUE(FilesOf(path_) == before);
}

TEST_F(StoreTest, RefusesDamageToAnyFileThatHoldsRecords) {
  Fill(200);
  {
    Store store = Store::OpenToWrite(path_);  // Moves the first records from the log to a table.
    PutNumbered(store, 200, 400);
  }
  const std::string sound = folder_ / "sound";
  fs::rename(path_, sound);
  const std::vector<std::function<void(const std::string&)>> harms = {
      [](const std::string& file) { FlipByte(file, 0.5); },
      [](const std::string& file) { fs::resize_file(file, fs::file_size(file) / 2); },
      [](const std::string& file) { fs::remove(file); }};
  for (const char* name : {".sst", ".log", "MANIFEST", "CURRENT"}) {
    for (std::size_t harm = 0; harm < harms.size(); ++harm) {
      SCOPED_TRACE(name + std::string(", harm ") + std::to_string(harm));
      fs::copy(sound, path_);
      harms[harm](LargestFile(path_, name));
      ExpectRefusedUntouched("is damaged");
      fs::remove_all(path_);
    }
  }
}

TEST_F(StoreTest, KeepsAllBeforeAFlawInTheUnsyncedEndOfTheLog) {
  FillAndCrash(400);
  FlipByte(LargestFile(path_, ".log"), 0.5);
  const Records records = RecordsOf(Store::OpenToWrite(path_));
  EXPECT_NEAR(records.size(), 200, 2);
  EXPECT_EQ(records.rbegin()->first, NumberedKey('x', records.size() - 1));
}

TEST_F(StoreTest, RefusesAFlawInTheSyncedPartOfTheLogUntilTheLossIsAccepted) {
  FillAndCrash(400);
  FlipByte(LargestFile(path_, ".log"), 0.125);
  ExpectRefusedUntouched("is damaged");
  fs::remove(path_ + "/SYNCED");
  EXPECT_NEAR(RecordsOf(Store::OpenToWrite(path_)).size(), 50, 2);
}

TEST_F(StoreTest, SyncsByItself) {
  Store store = Store::OpenToWrite(path_);
  PutNumbered(store, 0, 7);
  WaitUntil([&] { return std::stoull(ReadFile(path_ + "/SYNCED")) == 7; });
}

// The writer fills several logs meanwhile, so that readers meet logs turning into tables.
TEST_F(StoreTest, ReadersBesideAWriterSeeWholeBatchesWithoutGaps) {
  Store store = Store::OpenToWrite(path_);
  Put(store, "count", "0");
  std::atomic<bool> done = false;
  const std::jthread writer([&] {
    for (std::uint64_t i = 0; i < 1500; ++i) {
      Batch batch;
      batch.Put(NumberedKey('x', i), "");
      batch.Put("padding", std::string(50'000, 'p'));
      batch.Put("count", std::to_string(i + 1));
      store.Write(batch);
      std::this_thread::sleep_for(std::chrono::microseconds(500));
    }
    done = true;
  });
  do {
    const Store reader = Store::OpenToRead(path_);
    EXPECT_TRUE(reader.has_writer());
    EXPECT_EQ(reader.Get("count"), std::to_string(RecordsOf(reader, "x").size()));
  } while (!done);
}

TEST_F(StoreTest, CopiesItselfButNeverOverAnything) {
  Fill(50);
  const Store store = Store::OpenToRead(path_);
  EXPECT_EQ(store.CopyTo(folder_ / "copy/"), 50);
  EXPECT_EQ(RecordsOf(Store::OpenToRead(folder_ / "copy")), RecordsOf(store));
  EXPECT_THROW(store.CopyTo(folder_ / "copy"), InputError);
}

TEST(Records, ALongValueComesBackFromItsPiecesAndAShorterOneReplacesIt) {
  Store store = Store::OpenScratch();
  EXPECT_EQ(GetPieces(store, 'a'), "");
  for (const std::size_t size : {2'500'000, 1 << 20, 5, 0}) {
    Batch batch;
    PutInPieces(batch, 'a', Noise(size, size));
    store.Write(batch);
    EXPECT_TRUE(GetPieces(store, 'a') == Noise(size, size)) << size;
  }
}

TEST(Records, AnEgonetComesBackAndACutOneIsRefused) {
  const Egonet egonet = {.ego = "007",
                         .alters = {"a", "", "é"},
                         .ties = {{0, 2}},
                         .inclusion_probability = 0.25,
                         .categories = {"f", "", "m", "f"}};
  const std::string bytes = EncodeEgonet(egonet);
  EXPECT_EQ(DecodeEgonet(bytes), egonet);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(DecodeEgonet(bytes.substr(0, size)), Error) << size;
  }
}

// The example in docs/store.md.
TEST(Records, AListHasTheDocumentedBytes) {
  Categories categories;
  const std::vector<std::string> listed = {"300", "2", "ann", "5"};
  Store store = Store::OpenScratch();
  Batch batch;
  PutList(batch, NeighborList("7", listed, categories.Intern("f")), categories);
  store.Write(batch);
  const std::string key("l\0\0\0\0\0\0\0\7", 9);
  const std::string value = {1, '7', 0, 1, 'f', 3, 2, 3, '\xa7', 2, 1, 3, 'a', 'n', 'n'};
  EXPECT_EQ(RecordsOf(store), (Records{{key, value}}));
}

}  // namespace
}  // namespace cliqued
