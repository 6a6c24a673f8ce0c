#pragma once

#include <span>
#include <vector>

#include "graph/list_source.h"
#include "graph/neighborhood.h"

namespace cliqued {

// A root clique and some of the accounts that all its members list, in order of key.
struct Circle {
  std::vector<ListPtr> root;
  std::vector<AccountKey> keys;
  std::vector<ListPtr> lists;  // One for each key; null for a list that is not to be read.

  void Add(AccountKey key, ListPtr list) {
    keys.push_back(key);
    lists.push_back(std::move(list));
  }
};

// The accounts that every member of `root` lists.
std::vector<AccountKey> ListedByAll(std::span<const ListPtr> root);

// Whether an account that every member of `root` lists is in the graph and lists them all back.
bool ListsBack(const NeighborList& account, std::span<const ListPtr> root);

// The accounts tied to every member of `root`. Their lists must have been requested.
Circle TiedCircle(std::vector<ListPtr> root, ListSource& source);

// Who lists whom within a circle. Takes time and memory in proportion to the lists read.
Adjacency LinksWithin(const Circle& circle);

// Two accounts are tied when each lists the other. An unread account is taken to list back
// whoever lists it. `symmetric` is ListSource::symmetric().
Neighborhood NeighborhoodOf(const Circle& circle, bool symmetric);

}  // namespace cliqued
