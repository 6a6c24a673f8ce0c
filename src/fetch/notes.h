#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "fetch/audit/list_audit.h"
#include "fetch/fetcher.h"
#include "fetch/paged_list.h"

namespace cliqued::fetch {

// Starts the key of a note of SaveOtherId. The rest is the id asked for, and the value is the
// other.
inline constexpr char kOtherIdNote = 'o';

// What goes into a FetchJournal, and how it is encoded. docs/store.md specifies the bytes.
class Notes {
 public:
  struct Wait {
    std::string origin;
    std::string route;
    WallClock::time_point end;
    WallClock::duration length = std::chrono::hours(24);
    std::uint64_t identity = 0;  // Whose it is: a short hash of the token, or 0 for none.
  };

  // A part of the frame that is being listed. The first has no name, and outlasts the others.
  struct FramePart {
    std::string cursor;
    std::uint64_t requests_left = 0;
    bool done = false;
  };

  // With no journal, nothing is kept. Throws Error if a note is damaged.
  explicit Notes(FetchJournal* journal);

  // The pages saved in an earlier run, if any.
  PagedList TakeList(const std::string& account);
  void SavePage(const std::string& account, std::size_t index, const Page& page);
  void ErasePages(const std::string& account, std::size_t pages);

  // As saved in an earlier run.
  const std::vector<Wait>& waits() const { return waits_; }
  const std::vector<std::string>& witnesses() const { return witnesses_; }
  const ListAudit& audit() const { return audit_; }

  void SaveWait(const Wait& wait);
  void SaveFindings(const std::vector<std::string>& witnesses, const ListAudit& audit);

  // The service answered for one id under another. Only the first 100,000 are kept.
  void SaveOtherId(const std::string& asked, const std::string& answered);

  const std::map<std::string, FramePart>& frame_parts() const { return frame_parts_; }
  void SaveFramePart(const std::string& name, FramePart part);
  void EraseFramePart(const std::string& name);

  std::uint64_t requests() const { return requests_; }
  void SaveRequests(std::uint64_t requests);

 private:
  void Load(std::string_view key, std::string_view value);

  FetchJournal* journal_;
  std::map<std::string, PagedList> lists_;
  std::map<std::string, FramePart> frame_parts_;
  std::vector<Wait> waits_;
  ListAudit audit_;
  std::vector<std::string> witnesses_;
  std::uint64_t requests_ = 0;
  std::size_t other_ids_ = 0;
};

// A note's value without any of the ids. Empty for a note that should be erased instead.
std::optional<std::string> NoteWithout(std::span<const std::string> ids, std::string_view key,
                                       std::string_view value);

}  // namespace cliqued::fetch
