#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cliqued/graph/account.h"
#include "cliqued/graph/egonet.h"
#include "text/origin.h"

namespace cliqued::inline formats {

// What was left out of the egonets of one import.
struct Dropped {
  std::size_t loops = 0;
  std::size_t repeats = 0;
  std::size_t one_way = 0;

  void Report(const Origin& origin) const;
};

// Collects one ego's alters and ties by their ids.
class EgonetBuilder {
 public:
  // If `labeled`, the ego's id stands for the ego wherever it appears.
  EgonetBuilder(std::string ego, bool labeled);

  // False if it is there already.
  bool AddAlter(std::string_view id);
  // Whether this is the ego or one of its alters.
  bool Has(std::string_view id) const;
  // Ties to the ego are implied, and so ignored. REQUIRES: Has both.
  void AddTie(std::string_view from, std::string_view to);

  void SetEgoCategory(std::string_view category);
  // False if `id` is not an alter.
  bool SetAlterCategory(std::string_view id, std::string_view category);

  Egonet& egonet() { return egonet_; }

  // With `mutual`, a tie must have been added in both directions.
  Egonet Finish(bool mutual, Dropped& dropped);

 private:
  std::optional<std::uint32_t> PositionOf(std::string_view id) const;

  Egonet egonet_;
  bool labeled_;
  absl::flat_hash_map<AccountKey, std::uint32_t> positions_;
};

}  // namespace cliqued::inline formats
