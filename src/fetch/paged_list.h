#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "cliqued/graph/account.h"
#include "fetch/plugin_host.h"

namespace cliqued::fetch {

// The pages of one list so far.
class PagedList {
 public:
  void Add(Page page, const std::string& owner);
  // Adds the last page, without the work of finding repeats.
  void AddLast(Page page);

  // Whether the page has no new id, and leads to a cursor already followed.
  bool Repeats(const Page& page) const;
  // Why the list will never end, or null.
  const char* Endless() const;

  // Whether it holds more than a list may.
  bool TooLong(std::size_t most_ids) const;

  // The pages joined, with the cursor of the next.
  const Page& whole() const { return whole_; }
  void StartAt(std::string hint) { whole_.cursor = std::move(hint); }
  std::size_t pages() const { return pages_; }
  // The entries of the last page that had any.
  std::size_t last_page_size() const { return last_page_size_; }
  std::uint64_t min_length() const;

 private:
  void TakeFacts(Page& page);

  Page whole_;
  std::size_t pages_ = 0;
  std::size_t id_bytes_ = 0;
  std::size_t barren_pages_ = 0;
  std::size_t last_page_size_ = 0;
  absl::flat_hash_set<AccountKey> seen_;
  absl::flat_hash_set<std::uint64_t> cursors_;
};

}  // namespace cliqued::fetch
