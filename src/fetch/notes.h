#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "cliqued/fetch/fetcher.h"
#include "paged_list.h"

namespace cliqued::fetch {

// What goes into a FetchJournal, and how it is encoded. docs/sources.md specifies the bytes.
class Notes {
 public:
  // With no journal, nothing is kept. Throws Error if a note is damaged.
  explicit Notes(FetchJournal* journal);

  // The pages saved in an earlier run, if any.
  PagedList TakeList(const std::string& account);
  void SavePage(const std::string& account, std::size_t index, const Page& page);
  void ErasePages(const std::string& account, std::size_t pages);

  // When each origin's wait ends, as saved in an earlier run.
  const std::map<std::string, WallClock::time_point>& waits() const { return waits_; }
  void SaveWait(const std::string& origin, WallClock::time_point end);

  const std::vector<std::string>& witnesses() const { return witnesses_; }
  void SaveWitnesses(const std::vector<std::string>& accounts);

  std::uint64_t requests() const { return requests_; }
  void SaveRequests(std::uint64_t requests);

 private:
  void Load(std::string_view key, std::string_view value);

  FetchJournal* journal_;
  std::map<std::string, PagedList> lists_;
  std::map<std::string, WallClock::time_point> waits_;
  std::vector<std::string> witnesses_;
  std::uint64_t requests_ = 0;
};

}  // namespace cliqued::fetch
