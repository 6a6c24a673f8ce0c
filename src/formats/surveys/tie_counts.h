#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>

#include "text/origin.h"

namespace cliqued::inline formats {

// Keeps count of the pairs that were and were not ties, and of the answers that decided it.
class TieCounts {
 public:
  void Remember(std::string_view answer);
  // Returns `tie`.
  bool Count(bool tie);
  bool empty() const { return ties_ + others_ == 0; }

  // Fails if there were `conditions` and no pair met them. `unit` is what a pair is in the file.
  void Report(const Origin& origin, bool conditions, std::string_view unit) const;

 private:
  std::set<std::string> answers_;
  std::size_t ties_ = 0;
  std::size_t others_ = 0;
};

}  // namespace cliqued::inline formats
