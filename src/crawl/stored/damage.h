#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/bytes.h"
#include "cliqued/base/error.h"

namespace cliqued::inline stored {

inline InputError DamagedStore(const std::filesystem::path& store, std::string_view cause) {
  return InputError{"the store " + store.string() + " is damaged: " + std::string(cause)};
}

// Gives what `use` does, and names the store if that meets a damaged record.
auto NamingDamage(const std::filesystem::path& store, const auto& use) {
  try {
    return use();
  } catch (const DamagedRecord& damage) {
    throw DamagedStore(store, damage.what());
  }
}

}  // namespace cliqued::inline stored
