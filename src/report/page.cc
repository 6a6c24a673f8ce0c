#include "page.h"

#include <map>
#include <string_view>

#include "web_sources.h"

namespace cliqued::inline report {
namespace {

std::string Replace(std::string_view text, const std::map<char, std::string_view>& replacements) {
  std::string replaced;
  for (const char& c : text) {
    const auto found = replacements.find(c);
    replaced += found == replacements.end() ? std::string_view(&c, 1) : found->second;
  }
  return replaced;
}

std::string AsHtmlText(std::string_view text) {
  return Replace(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}});
}

}  // namespace

std::string AsHtml(const Page& page) {
  const std::string data =
      R"({"document":)" + page.document_json + R"(,"context":)" + page.context_json + "}";
  const std::map<std::string_view, std::string> slots = {
      {"kind", page.kind},
      {"version", CLIQUED_VERSION},
      {"style", std::string(kPageStyle)},
      {"charts", std::string(kChartLibrary)},
      {"script", std::string(kPageScript)},
      {"data", Replace(data, {{'<', "\\u003c"}})},  // So that no name can end the script element.
      {"methods", AsHtmlText(page.methods)},
      {"text", AsHtmlText(page.text)},
  };
  // In one pass, so that nothing that was filled in is taken for a slot.
  std::string html;
  std::string_view rest = kPageLayout;
  for (std::size_t open = 0; (open = rest.find("{{")) != std::string_view::npos;) {
    const std::size_t close = rest.find("}}", open);
    html += rest.substr(0, open);
    html += slots.at(rest.substr(open + 2, close - open - 2));
    rest.remove_prefix(close + 2);
  }
  return html.append(rest);
}

}  // namespace cliqued::inline report
