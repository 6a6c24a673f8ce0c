#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/egonet.h"
#include "cliqued/results/estimate.h"

namespace cliqued::inline stored {

// What a run of imported egonets shows of itself, from which to judge whether another can join it.
class ImportProfile {
 public:
  // False if its ego is here already with another egonet.
  bool Add(const Egonet& egonet);
  // Throws InputError in that case.
  void AddOrRefuse(const Egonet& egonet);

  // Throws InputError if the ego is here, and `egonet` cannot be another draw of the same person.
  void RequireNewOrRedrawn(const Egonet& egonet, bool labeled) const;
  // Throws InputError if `later` begins with draws that are here in the same order.
  void RequireOtherDraws(const ImportProfile& later) const;

  bool empty() const { return order_.empty(); }
  // The egos' and the alters'.
  std::set<std::string> categories() const;
  double mean_inverse_weight() const;

  // If egos and alters seem to be coded differently.
  std::optional<Notice> CodingWarning() const;

 private:
  absl::flat_hash_map<AccountKey, std::uint64_t> digests_;
  std::vector<AccountKey> order_;
  std::set<std::string> ego_categories_;
  std::set<std::string> alter_categories_;
  double inverse_weights_ = 0;
};

// Whether two sets of categories have none in common, though they are varied enough to expect it.
bool AreOtherCodes(const std::set<std::string>& one, const std::set<std::string>& other);

// The first few, as a message shows them.
std::string ShownCodes(const std::set<std::string>& categories);

}  // namespace cliqued::inline stored
