#include "text/string_util.h"

#include <fmt/core.h>

#include "text/unicode.h"

namespace cliqued {

std::string_view Trim(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  while (!text.empty()) {
    if (IsBlank(text.front()) || text.front() == '\n') {
      text.remove_prefix(1);
    } else if (IsBlank(text.back()) || text.back() == '\n') {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(kNoBreakSpace.size());
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      break;
    }
  }
  return text;
}

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string Quote(std::string_view text) { return '"' + Excerpt(text, 60) + '"'; }

std::string QuoteAll(std::span<const std::string> texts) {
  constexpr std::size_t kShown = 12;
  std::string list;
  for (const std::string& text : texts.first(std::min(texts.size(), kShown))) {
    list += (list.empty() ? "" : ", ") + Quote(text);
  }
  return texts.size() > kShown ? fmt::format("{} and {} more", list, texts.size() - kShown) : list;
}

}  // namespace cliqued
