#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace cliqued {

// Running state that is saved as records, a few at a time, so that saving a draw takes time in
// proportion to what the draw changed.
class Persistent {
 public:
  using Emit = std::function<void(std::string_view key, std::string value)>;

  virtual ~Persistent() = default;

  // Emits the records that changed since the last call.
  virtual void SaveChanges(const Emit& emit) = 0;

  // Takes back the latest value of a record. Throws Error if it is damaged.
  virtual void Restore(std::string_view key, std::string_view value) = 0;
};

}  // namespace cliqued
