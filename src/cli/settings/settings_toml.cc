#include "cli/settings/settings_toml.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <optional>
#include <sstream>

#include "base/log.h"
#include "cli/settings/key.h"
#include "cli/settings/values.h"
#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"

namespace cliqued {
namespace {

constexpr std::size_t kMaxFileBytes = 16 << 20;

constexpr int kMaxKeyParts = 16;

// Where the string or comment that begins at `start` ends.
std::size_t EndOfText(std::string_view toml, std::size_t start) {
  const char opener = toml[start];
  if (opener == '#') return std::min(toml.find('\n', start), toml.size());
  const std::string triple(3, opener);
  const std::size_t quotes = toml.substr(start).starts_with(triple) ? 3 : 1;
  std::size_t at = start + quotes;
  while (at < toml.size() &&
         toml.substr(at, quotes) != std::string_view(triple).substr(0, quotes)) {
    at += opener == '"' && toml[at] == '\\' ? 2 : 1;
  }
  // A multi-line string may end with quotes of its own.
  return std::min(quotes == 3 ? toml.find_first_not_of(opener, at) : at + 1, toml.size());
}

// toml++ bounds the nesting of values, but follows a key's parts by recursion without a bound.
std::optional<std::size_t> LineOfOverlongKey(std::string_view toml) {
  int parts = 1;
  for (std::size_t at = 0; at < toml.size();) {
    const char next = toml[at];
    if (next == '\n' || next == ',' || next == '=') parts = 1;
    if (next == '.' && ++parts > kMaxKeyParts) {
      return std::ranges::count(toml.substr(0, at), '\n') + 1;
    }
    at = next == '"' || next == '\'' || next == '#' ? EndOfText(toml, at) : at + 1;
  }
  return std::nullopt;
}

bool TakesText(const Key& key) {
  return key.type == KeyType::kText || key.type == KeyType::kPath || key.type == KeyType::kList;
}

bool TakesArray(const Key& key) {
  return key.type == KeyType::kList || key.type == KeyType::kRange;
}

std::string LineOf(const std::string& text, std::size_t number) {
  std::istringstream lines(text);
  std::string line;
  while (number-- > 0) std::getline(lines, line);
  return line;
}

// Finds numbers as they were typed: the parser reads 10.000 as 10, which a user may not mean. Goes
// through the text once for all the numbers of an array.
class Spellings {
 public:
  explicit Spellings(std::string_view source) : rest_(source) {}

  // REQUIRES: `number` comes after the one before.
  std::string Of(const toml::node& number) {
    while (at_ < number.source().begin && !rest_.empty()) {
      if (rest_.front() == '\n') at_ = {at_.line + 1, 0};
      rest_.remove_prefix(1);
      // Columns count characters, not bytes.
      if (rest_.empty() || (rest_.front() & 0xc0) != 0x80) ++at_.column;
    }
    const std::string_view spelling = rest_.substr(0, rest_.find_first_of(" \t\r\n,]}#"));
    return std::string(spelling.substr(spelling.starts_with('+') ? 1 : 0));
  }

 private:
  std::string_view rest_;
  toml::source_position at_{1, 1};
};

std::string ItemOf(const Key& key, const toml::node& node, Spellings& spellings) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
  if (node.is_floating_point()) return spellings.Of(node);
  throw InputError(
      fmt::format("{} must be {}{}", key.name, DescribeValues(key),
                  TakesText(key) && node.is_value() ? "; put the text in quotes" : ""));
}

std::vector<std::string> ItemsOf(const Key& key, const toml::node& node,
                                 const std::string& source) {
  Spellings spellings(source);
  if (!node.is_array() || !TakesArray(key)) return {ItemOf(key, node, spellings)};
  std::vector<std::string> items;
  for (const toml::node& element : *node.as_array()) {
    items.push_back(ItemOf(key, element, spellings));
  }
  return items;
}

struct Flattener {
  std::string source;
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
      assignments.push_back({name, ItemsOf(FindKey(name), node, source), where});
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", where, error.what()));
    }
  }
};

std::string AsDocument(std::string_view value) { return fmt::format("value = {}", value); }

std::optional<toml::table> ParseValue(std::string_view value) {
  if (LineOfOverlongKey(value)) return std::nullopt;
  try {
    toml::table table = toml::parse(AsDocument(value));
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

// The usual slips on a line that failed to parse, in plainer words than the parser has.
std::optional<std::string_view> Diagnose(std::string line) {
  const std::size_t equals = line.find('=');
  if (equals == std::string::npos) return std::nullopt;
  line = line.substr(equals + 1, line.find('#', equals) - equals - 1);
  absl::StripAsciiWhitespace(&line);
  if (line.empty() || ParseValue(line)) return std::nullopt;
  const auto has = [&line](std::string_view part) { return line.find(part) != std::string::npos; };
  if (has("“") || has("”") || has("‘") || has("’")) return "use straight quotes, not curly ones";
  if (has("\\")) return "put text with a backslash in 'single quotes'";
  if (has(",") && line.find_first_not_of("0123456789,.") == std::string::npos) {
    return "write a number without commas, as in 0.05 or 10000";
  }
  if (has("\"") || has("'") || line.ends_with('[') || line.ends_with(',')) return std::nullopt;
  return "put text in quotes, as in \"rw\", \"12h\" or [\"007\"]; true and false are in lower case";
}

}  // namespace

std::vector<Assignment> ReadSettingsFile(const std::string& path) {
  const std::string text = ReadText(path, {.note = LogInfo}, kMaxFileBytes);
  if (const std::optional<std::size_t> line = LineOfOverlongKey(text)) {
    throw InputError(fmt::format("{}:{}: a key has more than {} parts", path, *line, kMaxKeyParts));
  }
  Flattener flattener{.source = text, .origin = path, .with_lines = true};
  try {
    flattener.Add("", toml::parse(text));
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw InputError(fmt::format("{}:{}: not valid TOML: {}", path, line,
                                 Diagnose(LineOf(text, line)).value_or(error.description())));
  }
  return flattener.assignments;
}

std::vector<Assignment> ParseAssignment(std::string_view key, std::string_view value,
                                        std::string_view origin) {
  const std::string name(key);
  Flattener flattener{.source = AsDocument(value), .origin = origin};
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
    items = ItemsOf(declared, *node, flattener.source);
  } else if (TakesArray(declared) && value.starts_with('[') && value.ends_with(']')) {
    items = SplitBareArray(value);
  }
  return flattener.assignments;
}

}  // namespace cliqued
