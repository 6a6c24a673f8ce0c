#pragma once

#include <atomic>

#include "fetch/fetcher.h"
#include "store/crawl_record.h"
#include "store/records.h"

namespace cliqued::inline live {

// Keeps the fetcher's notes, and its count of requests, in the store.
class StoreJournal final : public FetchJournal {
 public:
  explicit StoreJournal(Store& store) : store_(store), requests_(GetRequests(store)) {}

  std::map<std::string, std::string> LoadNotes() override {
    std::map<std::string, std::string> notes;
    store_.Scan({&kFetchPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
      notes.emplace(key.substr(1), value);
      return true;
    });
    return notes;
  }
  void PutNote(std::string_view key, std::string_view value) override {
    Batch batch;
    batch.Put(kFetchPrefix + std::string(key), std::string(value));
    store_.Write(batch);
  }
  void EraseNote(std::string_view key) override {
    Batch batch;
    batch.Erase(kFetchPrefix + std::string(key));
    store_.Write(batch);
  }
  std::uint64_t LoadRequests() override { return requests_; }
  void SaveRequests(std::uint64_t requests) override {
    Batch batch;
    PutRequests(batch, requests);
    store_.Write(batch);
    requests_ = requests;
  }

  std::uint64_t requests() const { return requests_; }

 private:
  Store& store_;
  std::atomic<std::uint64_t> requests_;
};

}  // namespace cliqued::inline live
