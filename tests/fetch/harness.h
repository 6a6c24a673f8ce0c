#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "fetch/fetcher.h"

namespace cliqued {

// Outlives a fetcher, as a store does. Read it only while no fetcher runs.
struct MemoryJournal : FetchJournal {
  std::map<std::string, std::string> LoadNotes() override { return notes; }
  void PutNote(std::string_view key, std::string_view value) override {
    notes[std::string(key)] = value;
  }
  void EraseNote(std::string_view key) override { notes.erase(std::string(key)); }
  std::uint64_t LoadRequests() override { return requests; }
  void SaveRequests(std::uint64_t count) override { requests = count; }

  std::map<std::string, std::string> notes;
  std::uint64_t requests = 0;
};

// A plugin of this build, with World's cap, and with waits a thousand times shorter than usual.
FetchOptions QuickOptions(const std::string& plugin, const std::string& url);

using IdOf = std::function<std::string(int account)>;

// A Fetcher, and what it has delivered.
class Harness {
 public:
  explicit Harness(const FetchOptions& options, FetchJournal* journal = nullptr);

  Fetcher* operator->() { return &fetcher_; }

  // Await and Get give null if the fetcher ends first.
  ListPtr Await(const std::string& id);
  ListPtr Get(const std::string& id);
  std::string CategoryOf(const ListPtr& list) const { return categories_.Name(list->category()); }
  std::size_t delivered() const;
  std::size_t excluded() const;
  std::string fatal() const;
  bool budget_spent() const;

  // Asks for every account of TheWorld() that is not here yet.
  void FetchWorld(const IdOf& id_of = [](int account) { return std::to_string(account); });
  // Waits for those, and compares each list, standing and year with the truth.
  testing::AssertionResult HasWorld(bool lists_name_hidden = true);

 private:
  ListPtr Find(const std::string& id) const;

  Categories categories_;
  IdOf id_of_;
  mutable std::mutex mutex_;
  std::map<std::string, ListPtr> lists_;
  std::string fatal_;
  bool budget_spent_ = false;
  Fetcher fetcher_;
};

// The message of the `Thrown` that `action` throws.
template <typename Thrown>
std::string MessageOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const Thrown& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace cliqued
