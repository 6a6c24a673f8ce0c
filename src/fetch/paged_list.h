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

  // Whether it holds more than a list may.
  bool TooLong(std::size_t most_ids) const;

  // The pages joined, with the cursor of the next.
  const Page& whole() const { return whole_; }
  void StartAt(std::string hint) { whole_.cursor = std::move(hint); }
  std::size_t pages() const { return pages_; }
  // Its last pages in a row that added nothing.
  std::size_t barren_pages() const { return barren_pages_; }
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

// Finds the ends of lists whose last page has a cursor too, from what the service has done so far.
class ListEnds {
 public:
  // For a page that Repeats: whether the list is whole. Otherwise the server ignores the cursor,
  // and the rest is out of reach.
  bool EndsAtRepeat(const PagedList& list, const Page& page);
  // Adds any other page. True after a run of pages that add nothing, if it is much longer than any
  // that the service has left within a list.
  bool AddAndEnds(Page page, const std::string& owner, PagedList& list);
  // For a last page that brings more entries to the list.
  void NoteMore(const PagedList& list) { NoteMore(list.last_page_size(), list.barren_pages()); }

 private:
  void NoteMore(std::size_t page_before, std::size_t gap);

  std::size_t full_page_ = 0;  // The largest page that was not a list's last.
  bool repeats_at_end_ = false;
  std::size_t longest_gap_ = 0;
  int barren_ends_ = 0;
};

}  // namespace cliqued::fetch
