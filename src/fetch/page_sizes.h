#pragma once

#include <algorithm>
#include <cstddef>

namespace cliqued::fetch {

// Learns how many entries the server puts in a full page, to notice lists that are cut short.
class PageSizes {
 public:
  // A page of this size was followed by more entries.
  void NoteFollowed(std::size_t entries) { full_ = std::max(full_, entries); }

  bool MayBeFull(std::size_t entries) const { return entries >= (full_ > 0 ? full_ : kLeastFull); }

  // Notes a last page. True, once, when many share the greatest size and no list has had a second.
  bool LooksCutOff(std::size_t entries) {
    if (full_ > 0 || entries < std::max(largest_last_, kLeastFull)) return false;
    if (entries > largest_last_) times_ = 0;
    largest_last_ = entries;
    return ++times_ == kTooOften;
  }

 private:
  static constexpr std::size_t kLeastFull = 10;
  static constexpr std::size_t kTooOften = 20;

  std::size_t full_ = 0;
  std::size_t largest_last_ = 0;
  std::size_t times_ = 0;
};

}  // namespace cliqued::fetch
