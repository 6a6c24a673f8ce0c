#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <map>
#include <string_view>
#include <vector>

namespace cliqued {

enum class KeyType : std::uint8_t {
  kBool,
  kInteger,   // Never negative.
  kNumber,    // Or one of `choices`.
  kText,      // One of `choices`, if there are any.
  kPath,      // Or one of `choices`.
  kDuration,  // "90s", "12h", "7d"; `min` and `max` are in seconds.
  kList,      // Of texts.
  kRange,     // [first, last] of integers.
};

// What a change of a setting means for a crawl that has begun.
enum class Scope : std::uint8_t {
  kSource,  // It decides the lists, so the crawl can neither resume nor merge with the old one.
  kSample,  // It decides the draws, with the same consequence.
  kSums,    // The stored draws are counted again: see TallySettings.
  kView,    // It takes effect at once.
};

std::string_view NameOf(Scope scope);

// One setting. Its checks, its manual entry and its shell completion all come from this.
struct Key {
  std::string_view name;  // "area.name". "area.table.*" stands for any name in that table.
  KeyType type = KeyType::kText;
  std::string_view help;           // Sentences. Says what holds by default if there is no value.
  std::string_view default_value;  // As typed after --set KEY=. Empty for none.
  std::vector<std::string_view> choices;
  double min = 0;
  double max = std::numeric_limits<double>::infinity();
  bool exclusive = false;  // `min` and `max` themselves are out of range.
  Scope scope = Scope::kView;
  std::vector<std::string_view> designs;  // Those whose sample it decides; empty for all.
};

// Each file in keys/ defines one of these at namespace scope.
struct KeyRegistration {
  KeyRegistration(std::initializer_list<Key> keys);
};

const std::map<std::string_view, Key>& AllKeys();

// Throws InputError, which suggests the nearest key, if there is none of this name.
const Key& FindKey(std::string_view name);

}  // namespace cliqued
