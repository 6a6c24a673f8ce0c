#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/account.h"

namespace cliqued {

// The accounts that independent draws choose from. Draws do not depend on the order given.
class Frame {
 public:
  // `weights` is empty, or positive with one for each id. `by_length` says that each weight is
  // the length of the account's list, or 1 for an empty list. Throws InputError for a repeated id.
  Frame(std::vector<std::string> ids, const std::vector<double>& weights, bool by_length = false);

  std::size_t size() const { return keys_.size(); }
  const std::string& id(std::size_t position) const { return ids_[position]; }
  double weight(std::size_t position) const { return weights_.empty() ? 1 : weights_[position]; }
  double total_weight() const;
  bool weighted() const { return !weights_.empty(); }
  bool by_length() const { return by_length_; }

  // 0 for an account that is not in the frame.
  double WeightOf(AccountKey key) const;

  // The position whose stretch of the total weight holds `share`, which is in [0, 1).
  std::size_t Locate(double share) const;

  // Differs between frames with other ids or weights.
  std::uint64_t Fingerprint() const;

 private:
  std::vector<AccountKey> keys_;  // Ascending.
  std::vector<std::string> ids_;
  std::vector<double> weights_;
  std::vector<double> cumulative_;
  bool by_length_;
};

}  // namespace cliqued
