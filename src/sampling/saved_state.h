#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued {

// Draws, walks and running sums are saved as ordered keys and values, whose first byte says what
// they hold. The sample can be tallied again; only the tally depends on estimator and counting.
inline constexpr char kTurnPrefix = 'd';     // The sample: one key for each turn, in order.
inline constexpr char kSamplerPrefix = 's';  // The state of the walks.
inline constexpr char kTallyPrefix = 't';    // The running sums and their sets.

struct StateChange {
  std::string key;
  std::string value;
};

// Reads back the changes that have been committed. Safe to share between threads.
class SavedState {
 public:
  // Returns false to end the scan.
  using Visitor = std::function<bool(std::string_view key, std::string_view value)>;

  virtual ~SavedState() = default;

  virtual std::optional<std::string> Get(std::string_view key) const = 0;

  // Visits, in order, the keys that begin with `prefix` and are not below `from`.
  virtual void Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const = 0;

  // Tally::turns() as of the latest changes that Get and Scan can see. May lag, and may start at 0.
  virtual std::uint64_t committed_turns() const = 0;
};

}  // namespace cliqued
