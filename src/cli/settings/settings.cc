#include "cli/settings/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "cli/settings/settings_toml.h"
#include "cli/settings/values.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

std::string ExpandHome(const std::string& path) {
  const char* home = std::getenv("HOME");
  return home != nullptr && path.starts_with("~/") ? home + path.substr(1) : path;
}

std::vector<std::string> CheckItems(const Key& key, std::vector<std::string> items) {
  // Empty text takes back a value, so that --set can undo a line of the file.
  if (items.size() == 1 && items.front().empty() && key.default_value.empty()) return {};
  for (std::string& item : items) item = CheckItem(key, item);
  if (key.type == KeyType::kList) return items;
  const bool fits = key.type == KeyType::kRange
                        ? items.size() == 2 && ParseInteger(items[0]) <= ParseInteger(items[1])
                        : items.size() == 1;
  if (!fits) throw InputError("must be " + DescribeValues(key));
  if (key.type == KeyType::kPath) items.front() = ExpandHome(items.front());
  return items;
}

bool IsFileName(const Key& key, const std::string& text) {
  return key.type == KeyType::kPath && !text.empty() && text != "-" &&
         std::count(key.choices.begin(), key.choices.end(), text) == 0;
}

// A pipe, such as /dev/stdin, has no folder of its own.
std::filesystem::path FolderOf(const std::string& file) {
  std::error_code ignored;
  const bool on_disk = std::filesystem::is_regular_file(file, ignored) && file != "/dev/stdin";
  return on_disk ? std::filesystem::path(file).parent_path() : std::filesystem::path();
}

}  // namespace

void Settings::Set(std::string_view key, std::string_view value, std::string_view origin) {
  // A table of lists that is given whole replaces the earlier one, even if it is empty.
  const std::string prefix = std::string(key) + ".";
  if (const auto any = AllKeys().find(prefix + "*");
      any != AllKeys().end() && any->second.type == KeyType::kList) {
    std::erase_if(given_, [&](const auto& entry) { return entry.first.starts_with(prefix); });
    given_[std::string(key)] = {{}, std::string(origin)};
  }
  for (Assignment& assignment : ParseAssignment(key, value, origin)) {
    SetItems(assignment.key, std::move(assignment.items), origin);
  }
}

void Settings::SetItems(std::string_view key, std::vector<std::string> items,
                        std::string_view origin) {
  const Key& declared = FindKey(key);
  try {
    items = CheckItems(declared, std::move(items));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {} {}", origin, key, error.what()));
  }
  given_[std::string(key)] = {std::move(items), std::string(origin)};
}

void Settings::LoadFile(const std::string& path) {
  const std::filesystem::path folder = FolderOf(path);
  for (Assignment& assignment : ReadSettingsFile(path)) {
    SetItems(assignment.key, std::move(assignment.items), assignment.origin);
    for (std::string& item : given_[assignment.key].items) {
      if (IsFileName(FindKey(assignment.key), item)) item = (folder / item).string();
    }
  }
}

bool Settings::IsSet(std::string_view key) const { return Has(key) && given_.contains(key); }

bool Settings::Has(std::string_view key) const {
  const std::vector<std::string> items = List(key);
  return !items.empty() && !items.front().empty();
}

std::vector<std::string> Settings::List(std::string_view key) const {
  if (const auto found = given_.find(key); found != given_.end()) {
    found->second.used = true;
    return found->second.items;
  }
  const Key& declared = FindKey(key);
  if (declared.default_value.empty()) return {};
  return CheckItems(declared, ParseAssignment(key, declared.default_value, "default").at(0).items);
}

std::string Settings::Text(std::string_view key) const {
  if (!Has(key)) {
    Reject(key,
           fmt::format("is not set; give it in the settings file or with --set {}=VALUE", key));
  }
  return List(key).front();
}

bool Settings::Bool(std::string_view key) const { return Text(key) == "true"; }

std::uint64_t Settings::Integer(std::string_view key) const {
  return ParseInteger(Text(key)).value();
}

double Settings::Number(std::string_view key) const { return ParseNumber(Text(key)).value(); }

std::chrono::milliseconds Settings::Duration(std::string_view key) const {
  return std::chrono::milliseconds(std::llround(ParseSeconds(Text(key)).value() * 1000));
}

std::pair<std::uint64_t, std::uint64_t> Settings::Range(std::string_view key) const {
  const std::uint64_t first = Integer(key);
  return {first, ParseInteger(List(key).back()).value()};
}

std::optional<std::uint64_t> Settings::OptionalInteger(std::string_view key) const {
  return Has(key) ? ParseInteger(Text(key)) : std::nullopt;
}

std::optional<double> Settings::OptionalNumber(std::string_view key) const {
  return Has(key) ? ParseNumber(Text(key)) : std::nullopt;
}

std::optional<std::string> Settings::OptionalText(std::string_view key) const {
  return Has(key) ? std::optional(Text(key)) : std::nullopt;
}

std::map<std::string, std::string> Settings::Table(std::string_view table) const {
  const std::string prefix = std::string(table) + ".";
  std::map<std::string, std::string> values;
  const auto add = [&](std::string_view key) {
    if (key.starts_with(prefix) && Has(key)) values.emplace(key.substr(prefix.size()), Text(key));
  };
  for (const auto& [key, declared] : AllKeys()) add(key);
  for (const auto& [key, value] : given_) add(key);
  return values;
}

std::optional<std::map<std::string, std::vector<std::string>>> Settings::Lists(
    std::string_view table) const {
  const std::string prefix = std::string(table) + ".";
  std::optional<std::map<std::string, std::vector<std::string>>> lists;
  for (const auto& [key, value] : given_) {
    if (key != table && !key.starts_with(prefix)) continue;
    value.used = true;
    if (!lists) lists.emplace();
    if (!value.items.empty()) lists->emplace(key.substr(prefix.size()), value.items);
  }
  return lists;
}

std::vector<std::string> Settings::TakeUnused() const {
  std::vector<std::string> keys;
  for (const auto& [key, value] : given_) {
    const bool typed = value.origin.starts_with("--") && !value.items.empty();
    if (!std::exchange(value.used, true) && typed) keys.push_back(key);
  }
  return keys;
}

void Settings::Reject(std::string_view key, std::string_view problem) const {
  const auto found = given_.find(key);
  const std::string origin = found == given_.end() ? "" : found->second.origin + ": ";
  throw InputError(fmt::format("{}{} {}", origin, key, problem));
}

}  // namespace cliqued
