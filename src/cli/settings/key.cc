#include "cli/settings/key.h"

#include <fmt/core.h>

#include <array>

#include "cli/settings/suggest.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

std::map<std::string_view, Key>& Registry() {
  static std::map<std::string_view, Key> keys;
  return keys;
}

std::string_view LastPart(std::string_view name) { return name.substr(name.rfind('.') + 1); }

// The right word under the wrong heading, or under none, is the likeliest slip after a typo.
std::string_view NearestKey(std::string_view name) {
  std::vector<std::string_view> all;
  std::vector<std::string_view> same_word;
  for (const auto& [candidate, key] : AllKeys()) {
    all.push_back(candidate);
    if (EditDistance(LastPart(candidate), LastPart(name)) <= 1) same_word.push_back(candidate);
  }
  const std::string_view nearest = Nearest(name, all);
  return same_word.empty() || EditDistance(name, nearest) <= 2 ? nearest : Nearest(name, same_word);
}

}  // namespace

std::string_view NameOf(Scope scope) {
  return std::array{"source", "sample", "sums", "view"}[static_cast<std::size_t>(scope)];
}

KeyRegistration::KeyRegistration(std::initializer_list<Key> keys) {
  for (const Key& key : keys) Registry().emplace(key.name, key);
}

const std::map<std::string_view, Key>& AllKeys() { return Registry(); }

const Key& FindKey(std::string_view name) {
  if (const auto found = AllKeys().find(name); found != AllKeys().end()) return found->second;
  for (const auto& [pattern, key] : AllKeys()) {
    if (pattern.ends_with(".*") && name.starts_with(pattern.substr(0, pattern.size() - 1))) {
      return key;
    }
    if (pattern == std::string(name) + ".*") {
      throw InputError(fmt::format("{} must be a TOML table, as in {{ name = {} }}", name,
                                   key.type == KeyType::kList ? R"(["a", "b"])" : R"("a")"));
    }
  }
  throw InputError(
      fmt::format("unknown setting {}; did you mean {}?", QuoteTyped(name), NearestKey(name)));
}

}  // namespace cliqued
