#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/sampling/frame.h"

namespace cliqued {

// An id to try. It is a draw if the account turns out to be in the graph.
struct Candidate {
  std::string id;
  double weight = 1;
};

// A seeded sequence of ids from a frame or from a range of numbers. Weighted draws without
// replacement are successive: each is in proportion to weight among those that are left.
class IndependentDraws {
 public:
  IndependentDraws(std::shared_ptr<const Frame> frame, bool weighted, bool replacement,
                   std::uint64_t seed);
  IndependentDraws(std::uint64_t first, std::uint64_t last, bool replacement, std::uint64_t seed);

  // Empty once every id has been drawn without replacement.
  std::optional<Candidate> At(std::uint64_t index);

  // The sum of the weights of all ids, which for uniform draws is their number.
  double total_weight() const;
  std::uint64_t size() const { return size_; }

 private:
  std::uint64_t Position(std::uint64_t index);
  std::uint64_t Shuffled(std::uint64_t index) const;
  std::uint64_t Successive(std::uint64_t index);

  std::shared_ptr<const Frame> frame_;
  std::uint64_t first_ = 0;
  std::uint64_t size_;
  bool weighted_ = false;
  bool replacement_;
  std::uint64_t seed_;
  // A heap of (-time, position), followed by the `popped_` earliest in reverse order.
  std::vector<std::pair<double, std::uint64_t>> race_;
  std::uint64_t popped_ = 0;
};

}  // namespace cliqued
