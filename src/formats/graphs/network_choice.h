#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "text/origin.h"

namespace cliqued::inline formats {

// Picks source.network out of the networks and relations that a file holds: by its name, by its
// place from 1, or "all".
class NetworkChoice {
 public:
  explicit NetworkChoice(std::string wanted) : wanted_(std::move(wanted)) {}

  // Whether to read the file's next one. `group` names the network that a relation is part of,
  // and chooses all of those. Either name may be empty.
  bool Offer(std::string_view name, std::string_view group = "");
  // After the last. Fails if nothing was chosen among several, or the choice is not there.
  void Verify(const Origin& origin) const;
  std::size_t chosen() const { return chosen_; }

 private:
  std::string wanted_;
  std::vector<std::string> names_;  // The first few, as a message shows them.
  std::size_t offered_ = 0;
  std::size_t chosen_ = 0;
};

}  // namespace cliqued::inline formats
