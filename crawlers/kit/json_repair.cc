#include "kit/json_repair.h"

#include <algorithm>

#include "text/numbers.h"
#include "text/unicode.h"

namespace cliqued::kit {
namespace {

// The code unit of a \uXXXX at the start of `text`, or 2^16 if there is none.
unsigned EscapedUnit(std::string_view text) {
  if (text.size() < 6 || !text.starts_with("\\u")) return 0x10000;
  return ParseNumber<unsigned>(text.substr(2, 4), 16).value_or(0x10000);
}

// Each of these gives the length of what starts `text`, or 0 if that is not valid.
std::size_t EscapeLength(std::string_view text) {
  if (text.find_first_of("\"\\/bfnrt", 1) == 1) return 2;
  const unsigned unit = EscapedUnit(text);
  if (unit >> 10 == 0xd800 >> 10) return EscapedUnit(text.substr(6)) >> 10 == 0xdc00 >> 10 ? 12 : 0;
  return unit > 0xffff || unit >> 10 == 0xdc00 >> 10 ? 0 : 6;
}

std::size_t CharacterLength(std::string_view text) {
  const std::size_t size = text.size();
  return TakeCodePoint(text) ? size - text.size() : 0;
}

// Each of these moves one value from the start of `json` to `out`.
void MoveString(std::string_view& json, std::string& out) {
  out += '"';
  json.remove_prefix(1);
  while (!json.empty() && json.front() != '"') {
    const char first = json.front();
    const std::size_t length =
        first == '\\' ? EscapeLength(json.substr(0, 12)) : CharacterLength(json);
    if (length == 0 || static_cast<unsigned char>(first) < 0x20) {
      if (!out.ends_with(kBadText)) out += kBadText;
    } else {
      out += json.substr(0, length);
    }
    const bool half_pair = length == 0 && EscapedUnit(json) <= 0xffff;
    json.remove_prefix(half_pair ? 6 : std::max<std::size_t>(length, 1));
  }
  if (json.empty()) return;
  out += '"';
  json.remove_prefix(1);
}

void MoveWord(std::string_view& json, std::string& out) {
  const std::string_view word = json.substr(0, json.find_first_of(",:[]{}\" \t\r\n", 1));
  json.remove_prefix(word.size());
  const std::string_view magnitude = word.substr(word.starts_with('-') ? 1 : 0);
  const bool is_number = magnitude == "NaN" || magnitude == "Infinity" ||
                         word.find_first_not_of("+-.0123456789eE") == std::string_view::npos;
  if (word.size() > 19 && word.find_first_not_of("-0123456789") == std::string_view::npos) {
    out.append("\"").append(word) += '"';
  } else if (is_number && !ParseReal(word)) {
    out += "null";
  } else {
    out += word;
  }
}

}  // namespace

std::string RepairValues(std::string_view json) {
  std::string out;
  out.reserve(json.size() + 1024);
  while (!json.empty()) {
    if (json.front() == '"') {
      MoveString(json, out);
    } else if (std::string_view(",:[]{} \t\r\n").find(json.front()) == std::string_view::npos) {
      MoveWord(json, out);
    } else {
      out += json.front();
      json.remove_prefix(1);
    }
  }
  return out;
}

std::size_t CountValues(std::string_view json) {
  std::size_t marks = 0;  // Two for each value: it, and what parts it from the next.
  bool in_string = false;
  bool in_word = false;
  for (const char *at = json.data(), *end = at + json.size(); at < end; ++at) {
    const char letter = *at;
    if (in_string) {
      if (letter == '\\' && at + 1 < end) ++at;
      in_string = letter != '"';
      continue;
    }
    in_string = letter == '"';
    const bool mark = in_string || letter == ',' || letter == ':' || (letter | 0x20) == '{' ||
                      (letter | 0x20) == '}';
    const bool word = !mark && static_cast<unsigned char>(letter) > ' ';
    marks += mark || (word && !in_word) ? 1 : 0;
    in_word = word;
  }
  return marks / 2;
}

}  // namespace cliqued::kit
