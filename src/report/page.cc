#include "report/page.h"

#include <map>
#include <string_view>

#include "base/version.h"
#include "report/text.h"
#include "text/string_util.h"
#include "web_sources.h"

namespace cliqued::inline report {
namespace {

// So that no name can end the script element.
std::string AsScriptText(std::string_view json) {
  std::string escaped;
  for (const char& c : json) escaped += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  return escaped;
}

std::string AsMarkupLines(std::string_view text) {
  std::string lines;
  while (!text.empty()) lines += AsMarkupText(TakeLine(text)) + '\n';
  return lines;
}

}  // namespace

std::string AsHtml(const Page& page) {
  const std::map<std::string_view, std::string> slots = {
      {"kind", page.kind},
      {"version", Version()},
      {"style", std::string(kPageStyle)},
      {"charts", std::string(kChartLibrary)},
      {"script", std::string(kPageScript)},
      {"data", AsScriptText("[" + page.data_json + "," + page.context_json + "]")},
      {"methods", AsMarkupText(page.methods)},
      {"text", AsMarkupLines(page.text)},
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
