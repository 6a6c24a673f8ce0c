#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/neighbor_list.h"

namespace cliqued {

// What a look-up tells of an account, without its list.
struct Profile {
  Standing standing = Standing::kVisible;  // Any other is believed, and the list is not read.
  std::optional<std::uint64_t> length;     // Of its list, as stated. It may be wrong.

  bool operator==(const Profile&) const = default;
};

// Distinct ids to draw from, some of which may belong to no account. They never change in a crawl.
class AccountFrame {
 public:
  virtual ~AccountFrame() = default;

  virtual std::uint64_t size() const = 0;
  virtual std::string IdAt(std::uint64_t position) const = 0;
  virtual bool Holds(AccountKey key) const = 0;
};

// Where walks and counts get lists: a graph in memory, a store, or a store filled from the
// network. An account's list never changes once given. Safe to share between threads.
class ListSource {
 public:
  virtual ~ListSource() = default;

  // The account's list if it is at hand. Otherwise null, and the list is on its way: asking again
  // costs no second request. Never waits for the network.
  virtual ListPtr Request(std::string_view id) = 0;

  // The same for the account at `index` of `list`.
  virtual ListPtr RequestListed(const NeighborList& list, std::size_t index) {
    return Request(list.IdAt(index));
  }

  // The list of an account that was requested, in this run or an earlier one. Waits for it if it
  // is still on its way, and throws Interrupted if the crawl stops meanwhile. Never null.
  virtual ListPtr Get(AccountKey key) = 0;

  // True if every listed account is sure to be visible and to list back. It only saves time.
  virtual bool symmetric() const { return false; }

  // The rest are abilities that a source may have.

  // Its own frame of accounts, or null.
  virtual const AccountFrame* frame() const { return nullptr; }

  // How many accounts one request can look up; 0 if there are no look-ups.
  virtual std::size_t lookups_per_request() const { return 0; }
  // As Request. The answer never changes once given, and never depends on which lists are at hand.
  virtual std::optional<Profile> LookUp(std::string_view /*id*/) { return Profile{}; }

  // How many lists one request brings at present. It decides how far walks look ahead, and never
  // what they draw.
  virtual std::size_t lists_per_request() const { return 1; }

  // Whether a tie, and an account's standing, can be checked without a list. The same throughout a
  // crawl.
  virtual bool checks_ties() const { return false; }
  virtual bool checks_accounts() const { return false; }
  // False only if the account at `index` of `from` surely does not list it back. Empty while a
  // check is on its way: asking again costs no second one.
  virtual std::optional<bool> MayListBack(const NeighborList& /*from*/, std::size_t /*index*/) {
    return true;
  }
  // The lists that checks have made for the common neighbours of a drawn tie. Each names only that
  // account's ties to the two ends and to their other common neighbours.
  virtual std::vector<ListPtr> PartialLists(AccountKey /*one_end*/, AccountKey /*other_end*/) {
    return {};
  }
};

}  // namespace cliqued
