#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/settings/key.h"

namespace cliqued {

// The user's settings over the defaults in keys/. Values are checked as they are set.
// A getter throws InputError ("KEY is not set ...") for a key with neither a value nor a default.
class Settings {
 public:
  // As --set KEY=VALUE. `origin` says in messages where the value came from.
  void Set(std::string_view key, std::string_view value, std::string_view origin);
  // Takes the text as it is, not as TOML: one item, or the elements of an array.
  void SetItems(std::string_view key, std::vector<std::string> items, std::string_view origin);
  // Relative paths in the file start from its own folder.
  void LoadFile(const std::string& path);

  bool IsSet(std::string_view key) const;  // By the user.
  bool Has(std::string_view key) const;    // By the user or by a default. Empty text is no value.

  bool Bool(std::string_view key) const;
  std::uint64_t Integer(std::string_view key) const;
  double Number(std::string_view key) const;
  std::string Text(std::string_view key) const;  // Also paths, and any other single value.
  std::chrono::milliseconds Duration(std::string_view key) const;
  std::pair<std::uint64_t, std::uint64_t> Range(std::string_view key) const;
  std::vector<std::string> List(std::string_view key) const;  // Empty without a value.

  std::optional<std::uint64_t> OptionalInteger(std::string_view key) const;
  std::optional<double> OptionalNumber(std::string_view key) const;
  std::optional<std::string> OptionalText(std::string_view key) const;

  // The single values below `table`, such as "source.http", defaults included, by the rest of
  // their names.
  std::map<std::string, std::string> Table(std::string_view table) const;

  // The same for a table of lists. Empty if the user has set neither the table nor any of them.
  std::optional<std::map<std::string, std::vector<std::string>>> Lists(
      std::string_view table) const;

  bool empty() const { return given_.empty(); }

  // The keys given on the command line that no getter, nor an earlier call of this, has touched. A
  // file serves many commands, so its keys are never among them.
  std::vector<std::string> TakeUnused() const;

  // Throws InputError "ORIGIN: KEY PROBLEM", for a value that is wrong only in its context.
  [[noreturn]] void Reject(std::string_view key, std::string_view problem) const;

 private:
  struct Value {
    std::vector<std::string> items;
    std::string origin;
    mutable bool used = false;  // So only one thread may read the settings.
  };

  std::map<std::string, Value, std::less<>> given_;
};

}  // namespace cliqued
