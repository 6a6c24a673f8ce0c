#include "formats/graphs/readers/link_values.h"

#include <algorithm>

#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

// Removes a key or a value, which may be quoted, and the mark after it.
std::string_view TakeItem(std::string_view& text) {
  text = Trim(text);
  const bool quoted = text.starts_with('\'') || text.starts_with('"');
  const std::size_t close = quoted ? std::min(text.find(text.front(), 1), text.size()) : 0;
  std::size_t end = close;
  for (int depth = 0; end < text.size(); ++end) {
    const char byte = text[end];
    if (depth == 0 && (byte == ':' || byte == ',' || byte == '}')) break;
    depth +=
        (byte == '[' || byte == '(' || byte == '{') - (byte == ']' || byte == ')' || byte == '}');
  }
  const std::string_view item = quoted ? text.substr(1, close - 1) : Trim(text.substr(0, end));
  text.remove_prefix(std::min(end + 1, text.size()));
  return item;
}

}  // namespace

bool KeepsLinkWith(std::string_view text, std::size_t line, TieFilter& ties,
                   std::vector<std::string_view>& values) {
  if (!ties.has_conditions() && (text.empty() || text == "{}")) return true;
  values.assign(ties.fields().size(), "");
  const auto set = [&](std::string_view name, std::string_view value) {
    for (std::size_t field = 0; field < values.size(); ++field) {
      if (ties.IsField(field, name)) values[field] = value;
    }
  };
  const bool dictionary = text.starts_with('{');
  set("weight", dictionary || text.empty() ? "1" : text);
  for (text.remove_prefix(dictionary ? 1 : text.size()); !text.empty();) {
    const std::string_view name = TakeItem(text);
    if (!name.empty()) set(name, TakeItem(text));
  }
  return ties.Keeps(values, line);
}

}  // namespace cliqued::inline formats
