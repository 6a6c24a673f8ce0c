#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <unordered_map>

#include "cliqued/graph/account.h"
#include "cliqued/graph/egonet.h"
#include "cliqued/graph/graph.h"

namespace cliqued::inline formats {

// Gives each account a name from the system's source of randomness, which owes nothing to its id
// and is forgotten with this object. Accounts are put in the order of their new names, since the
// old order follows their ids.
class Pseudonyms {
 public:
  Egonet Rename(const Egonet& egonet);
  Graph Rename(const Graph& graph);
  std::string NameOf(std::string_view id);

 private:
  std::random_device source_{"/dev/urandom"};
  std::unordered_map<AccountKey, std::uint64_t> numbers_;
};

}  // namespace cliqued::inline formats
