#include "framework/settings_toml.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>
#include <toml++/toml.h>

#include <fstream>
#include <optional>
#include <sstream>

#include "cliqued/graph/error.h"
#include "framework/key.h"
#include "framework/values.h"

namespace cliqued {
namespace {

bool TakesText(const Key& key) {
  return key.type == KeyType::kText || key.type == KeyType::kPath || key.type == KeyType::kList;
}

bool TakesArray(const Key& key) {
  return key.type == KeyType::kList || key.type == KeyType::kRange;
}

std::string ItemOf(const Key& key, const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
  if (const auto* number = node.as_floating_point(); number != nullptr && !TakesText(key)) {
    return fmt::format("{}", number->get());
  }
  throw InputError(fmt::format("{} must be {}{}", key.name, DescribeValues(key),
                               TakesText(key) ? "; put the text in quotes" : ""));
}

std::vector<std::string> ItemsOf(const Key& key, const toml::node& node) {
  if (!node.is_array() || !TakesArray(key)) return {ItemOf(key, node)};
  std::vector<std::string> items;
  for (const toml::node& element : *node.as_array()) items.push_back(ItemOf(key, element));
  return items;
}

struct Flattener {
  std::string_view origin;
  bool with_lines = false;
  std::vector<Assignment> assignments;

  void Add(const std::string& name, const toml::node& node) {
    if (const toml::table* table = node.as_table()) {
      for (const auto& [part, child] : *table) {
        Add((name.empty() ? name : name + ".") + std::string(part.str()), child);
      }
      return;
    }
    const std::string where =
        with_lines ? fmt::format("{}:{}", origin, node.source().begin.line) : std::string(origin);
    try {
      assignments.push_back({name, ItemsOf(FindKey(name), node), where});
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", where, error.what()));
    }
  }
};

std::optional<toml::table> ParseValue(std::string_view value) {
  try {
    toml::table table = toml::parse(fmt::format("value = {}", value));
    if (table.size() == 1) return table;
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// [ann,bob] is what is left of ["ann","bob"] once a shell has taken the quotes.
std::vector<std::string> SplitBareArray(std::string_view value) {
  std::vector<std::string> items;
  std::istringstream elements{std::string(value.substr(1, value.size() - 2))};
  for (std::string item; std::getline(elements, item, ',');) {
    absl::StripAsciiWhitespace(&item);
    if (!item.empty()) items.push_back(item);
  }
  return items;
}

}  // namespace

std::vector<Assignment> ReadSettingsFile(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw InputError(fmt::format("{}: cannot open the file", path));
  Flattener flattener{.origin = path, .with_lines = true};
  try {
    flattener.Add("", toml::parse(file));
  } catch (const toml::parse_error& error) {
    throw InputError(
        fmt::format("{}:{}: {}", path, error.source().begin.line, error.description()));
  }
  return flattener.assignments;
}

std::vector<Assignment> ParseAssignment(std::string_view key, std::string_view value,
                                        std::string_view origin) {
  const std::string name(key);
  Flattener flattener{.origin = origin};
  const std::optional<toml::table> parsed = ParseValue(value);
  const toml::node* node = parsed ? parsed->get("value") : nullptr;
  if (node != nullptr && (node->is_string() || node->is_array() || node->is_table())) {
    flattener.Add(name, *node);
    return flattener.assignments;
  }
  // Anything else keeps its spelling: as an id or a column's name, 1e3 is not 1000.
  flattener.Add(name, toml::value<std::string>(std::string(value)));
  std::vector<std::string>& items = flattener.assignments.front().items;
  const Key& declared = FindKey(key);
  if (node != nullptr && node->is_integer() && !TakesText(declared)) {
    items = ItemsOf(declared, *node);
  } else if (TakesArray(declared) && value.starts_with('[') && value.ends_with(']')) {
    items = SplitBareArray(value);
  }
  return flattener.assignments;
}

}  // namespace cliqued
