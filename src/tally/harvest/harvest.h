#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "cliques/bounded_counter.h"
#include "cliques/counter.h"
#include "sampling/turn.h"
#include "tally/account_marks.h"
#include "tally/ego_cache.h"

namespace cliqued {

// Splits the cliques into the known, which are counted exactly and once, and the rest.
//
// A list *arrives* a lag after the turn that first needed it. Its account *joins* once it is tied
// to a start account through arrived ones. A clique becomes known as its last member joins, unless
// it is to be maximal and all its members list an account that has not arrived, which might extend
// it. Such a clique stays among the rest for good, even if that account turns out to be hidden or
// not to list back. So one-way follows and hidden accounts cost precision, but bring no bias.
// Likewise, an account never joins if the cliques that it would complete are too hard to count.
// The more of its neighbours could not join, the sooner an account gives up, so that a dense group
// costs about as much as one of its members.
class Harvest {
 public:
  // How far the harvest has come, which its owner saves.
  struct Position {
    std::uint64_t turns = 0;  // Whose lists have arrived.
    std::uint32_t clock = 0;  // The lists that have arrived.
  };

  // Goes on from `position`. The `turns` that were tallied before are read back from `saved`.
  // With `every_component`, an account joins as soon as it arrives.
  Harvest(ListSource& lists, CliqueCounter& counter, MarksTable& marks, bool every_component,
          Position position, const SavedState* saved, std::uint64_t turns);

  // Takes a turn, and returns the cliques that become known before its draw.
  std::vector<CliqueCounts> Advance(const Turn& turn);

  // The cliques that hold `root` and are not known. Empty if that is all of them. Its neighbours'
  // lists come from `around`. It saves time to give the root's `network`, if it is built already.
  std::optional<CliqueCounts> Unknown(const std::vector<ListPtr>& root, ListSource& around,
                                      BoundedCounter& counter, const EgoNetwork* network = nullptr);

  Position position() const { return position_; }

 private:
  struct Waiting {
    std::uint64_t step;
    std::optional<AccountKey> start;
    std::vector<AccountKey> lists;
  };

  // The cliques that one account completes.
  struct Joining {
    Circle circle;
    std::vector<Role> roles;
    bool connected = false;      // It is tied to an account that is known to be in the component.
    std::uint64_t too_hard = 0;  // The accounts tied to it that could not join.
  };

  void Count(std::vector<Joining> joinings, std::vector<CliqueCounts>& known);
  std::optional<CliqueCounts> TryCount(const Joining& joining);
  std::optional<CliqueCounts> WithUnjoined(const std::vector<ListPtr>& root, ListSource& around,
                                           BoundedCounter& counter, const EgoNetwork* network);
  void Arrive(AccountKey key, std::vector<Joining>& joinings);
  void Join(AccountKey first, bool start, std::vector<Joining>& joinings);
  Joining Survey(ListPtr account, std::vector<AccountKey>& to_join);

  ListSource& lists_;
  CliqueCounter& counter_;
  MarksTable& marks_;
  const bool maximal_;
  const bool every_component_;
  Position position_;
  std::deque<Waiting> waiting_;
};

}  // namespace cliqued
