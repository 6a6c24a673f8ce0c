#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fetch/audit/cut.h"
#include "graph/neighbor_list.h"

namespace cliqued::fetch {

// Finds a length at which a service ends its lists without saying so. It multiplies three chances,
// each for a network whose lists are whole:
//  - that as many lists share the greatest length, given how many have the next lengths;
//  - that the greatest length is a round number;
//  - where other lists nearly always name those who name them, that the longest fail to as often.
// A heap of lists that do name everybody back is the network's own, as in a lattice.
class LengthCeiling {
 public:
  // Throws DamagedRecord. No bytes are a record of no lists.
  static LengthCeiling Decode(std::string_view bytes);
  std::string Encode() const;

  // `entries` includes those that the list leaves out. `namer` is an account whose list came
  // earlier and names this one.
  void Add(const ListPtr& list, std::uint64_t entries, std::optional<AccountKey> namer);
  // The service gave more entries than source.max_neighbors, so its ceiling cannot matter.
  void NoteOverCap() { over_cap_ = 1; }

  std::optional<Cut> FindCut() const;

 private:
  // How often an account was named by another, and how often its own list lacked that other.
  struct Replies {
    void Add(bool returned) {
      ++named;
      unreturned += returned ? 0 : 1;
    }
    std::uint64_t named = 0;
    std::uint64_t unreturned = 0;
  };

  struct HeapChances {
    double if_even = 1;
    double if_few = 1;
  };

  static auto NumbersOf(auto& ceiling);
  HeapChances ChancesOfHeap() const;
  bool StandsApart() const;
  double OddsOfReplies() const;

  std::map<std::uint64_t, std::uint64_t, std::greater<>> lists_by_length_;  // The greatest few.
  std::uint64_t lists_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t over_cap_ = 0;
  // By an earlier list: for all lists, and for the longest.
  Replies all_;
  Replies longest_;
  // By a later list. The crawl finds most of those in the longest lists themselves, so these
  // replies can show a cut, but cannot rule one out.
  Replies longest_later_;
  std::vector<ListPtr> longest_lists_;  // The first few of this run. No id is saved.
};

}  // namespace cliqued::fetch
