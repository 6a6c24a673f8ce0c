#include "cliqued/sampling/frame.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/hash.h"
#include "cliqued/base/error.h"

namespace cliqued {

Frame::Frame(std::vector<std::string> ids, const std::vector<double>& weights, bool by_length)
    : by_length_(by_length) {
  std::vector<std::pair<AccountKey, std::size_t>> order;
  order.reserve(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) order.emplace_back(KeyOf(ids[i]), i);
  std::sort(order.begin(), order.end());
  for (const auto& [key, given] : order) {
    if (!keys_.empty() && keys_.back() == key) {
      throw InputError("sampling.frame has the id \"" + ids[given] + "\" more than once");
    }
    keys_.push_back(key);
    ids_.push_back(std::move(ids[given]));
    if (!weights.empty()) weights_.push_back(weights[given]);
  }
  std::partial_sum(weights_.begin(), weights_.end(), std::back_inserter(cumulative_));
}

double Frame::total_weight() const {
  return weighted() ? cumulative_.back() : static_cast<double>(size());
}

double Frame::WeightOf(AccountKey key) const {
  const auto found = std::lower_bound(keys_.begin(), keys_.end(), key);
  return found != keys_.end() && *found == key ? weight(found - keys_.begin()) : 0;
}

std::size_t Frame::Locate(double share) const {
  const double point = share * total_weight();
  const auto position =
      weighted()
          ? std::upper_bound(cumulative_.begin(), cumulative_.end(), point) - cumulative_.begin()
          : static_cast<std::ptrdiff_t>(point);
  return std::min<std::size_t>(position, size() - 1);
}

std::uint64_t Frame::Fingerprint() const {
  std::uint64_t hash = size();
  for (std::size_t i = 0; i < size(); ++i) {
    hash = Mix(Mix(hash + keys_[i]) + std::bit_cast<std::uint64_t>(weight(i)));
  }
  return hash;
}

}  // namespace cliqued
