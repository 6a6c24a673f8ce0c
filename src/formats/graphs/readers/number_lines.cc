#include "formats/graphs/readers/number_lines.h"

#include <algorithm>
#include <vector>

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kBytesInPart = std::size_t{512} << 10;
constexpr std::size_t kMostParts = 8;

// A run of whole lines.
struct alignas(64) TextPart {
  std::string_view unread;
  GraphBuilder::Pairs links;

  void Read(NumberLineFormat format) {
    links.clear();
    const char* at = unread.data();
    const char* const end = at + unread.size();
    for (NumberLine line; at != end && format.Parse(at, line); at = line.next()) {
      if (!line.plain || std::max(line.from, line.to) >= GraphBuilder::kSmallNumbers) break;
      links.emplace_back(line.from, line.to);
    }
    unread = {at, end};
  }
};

}  // namespace

std::size_t ReadPlainLinesInParallel(NumberLineFormat format, LineReader& lines,
                                     GraphBuilder& graph) {
  std::vector<TextPart> parts(std::min<std::size_t>(graph.pool().threads(), kMostParts));
  std::size_t count = 0;
  while (parts.size() > 1 && !lines.Peek().empty()) {
    while (lines.Peek().size() < parts.size() * kBytesInPart && lines.PeekFurther()) {
    }
    std::string_view text = lines.Peek();
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const std::size_t line_end = text.find('\n', text.size() / (parts.size() - i));
      parts[i].unread =
          text.substr(0, line_end == std::string_view::npos ? text.size() : line_end + 1);
      text.remove_prefix(parts[i].unread.size());
    }
    const char* read = parts.front().unread.data();
    graph.pool().ForEach(parts.size(), [&](std::size_t i) { parts[i].Read(format); });
    for (const auto& [unread, links] : parts) {
      graph.LinkNumbers(links);
      lines.Skip(unread.data() - read, links.size());
      read = unread.data();
      count += links.size();
      if (!unread.empty()) return count;
    }
  }
  return count;
}

}  // namespace cliqued::inline formats
