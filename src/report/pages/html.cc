#include "report/pages/html.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/words.h"
#include "web_sources.h"

namespace cliqued::inline report {
namespace {

std::string Attribute(std::string_view name, std::string_view text) {
  return fmt::format(" {}=\"{}\"", name, AsMarkupText(text));
}

std::string Card(std::string_view id, bool wide, const std::string& html) {
  return Element("section", Attribute("id", id) + (wide ? " class=wide" : ""), html);
}

// With `labeled`, each cell names its column, so that a phone can stack the cells of a row.
std::string TableMarkup(const std::vector<Row>& rows, bool labeled = false) {
  std::string html;
  for (const Row& row : rows) {
    std::string cells;
    for (std::size_t i = 0; i < row.size(); ++i) {
      cells += TextElement(html.empty() ? "th" : "td", row[i],
                           labeled ? Attribute("data-label", rows[0].at(i)) : "");
    }
    html += Element("tr", "", cells);
  }
  return Element("div", " class=scroll tabindex=0",
                 Element("table", labeled ? " class=stacks" : "", html));
}

std::string FigureMarkup(const Diagram& figure, bool hidden) {
  return Element(
      "figure", hidden ? " hidden" : "",
      TextElement("figcaption", figure.caption) + figure.svg +
          TextElement("button", "Save as SVG", Attribute("data-save", figure.name + ".svg")) +
          Element("details", "",
                  TextElement("summary", "Numbers") + TableMarkup(figure.numbers.rows)));
}

}  // namespace

std::string AsHtml(PageParts parts) {
  parts.insert({{"style", std::string(kPageStyle)}, {"script", std::string(kPageScript)}});
  // In one pass, so that nothing that was filled in is taken for a place.
  std::string html;
  std::string_view rest = kPageLayout;
  for (std::size_t open = 0; (open = rest.find("{{")) != std::string_view::npos;) {
    const std::size_t close = rest.find("}}", open);
    html += rest.substr(0, open);
    html += parts[std::string(rest.substr(open + 2, close - open - 2))];
    rest.remove_prefix(close + 2);
  }
  return html.append(rest);
}

std::string Element(std::string_view tag, std::string_view attributes_html, std::string_view html) {
  return fmt::format("<{0}{1}>{2}</{0}>", tag, attributes_html, html);
}

std::string TextElement(std::string_view tag, std::string_view text,
                        std::string_view attributes_html) {
  return Element(tag, attributes_html, AsMarkupText(text));
}

std::string SummaryCard(const std::string& subject, const std::string& total,
                        const std::string& below, const std::vector<Fact>& facts) {
  std::string list;
  for (const auto& [label, value, note] : facts) {
    if (value.empty()) continue;
    list += Element("div", "",
                    TextElement("dt", label) +
                        Element("dd", "", AsMarkupText(value) + TextElement("small", note)));
  }
  const std::string lead = TextElement("h2", subject) + TextElement("p", total, " id=total") +
                           TextElement("p", below, " id=interval");
  return Card("summary", true, Element("div", "", lead) + Element("dl", " id=facts", list));
}

std::string LabeledList(const std::vector<std::pair<std::string, std::string>>& rows) {
  std::string html;
  for (const auto& [label, text] : rows)
    html += TextElement("dt", label, Attribute("data-label", label)) + TextElement("dd", text);
  return html.empty() ? "" : Element("dl", " class=labeled", html);
}

std::string NoticesCard(const std::vector<std::pair<std::string, std::string>>& notices) {
  return notices.empty()
             ? ""
             : Card("notices", true, TextElement("h2", "Worth knowing") + LabeledList(notices));
}

std::string TablesCard(const std::string& headline, const std::vector<TextTable>& tables) {
  std::string html;
  for (const auto& [title, rows, note] : tables) {
    if (rows.empty()) continue;
    const bool marked = std::ranges::any_of(rows, [](const Row& row) {
      return std::ranges::any_of(row, [](const std::string& cell) { return cell.ends_with('*'); });
    });
    html +=
        Element("div", "",
                TextElement("h3", title) + TableMarkup(rows, /*labeled=*/rows[0].size() > 3) +
                    TextElement("p", marked ? note + " " + kFewDrawsInWords : note, " class=note"));
  }
  if (html.empty()) return "";
  return Card("findings", true,
              TextElement("p", headline, " id=headline") + Element("div", " class=tables", html));
}

std::string FigureCard(const Diagram& figure) {
  return figure.svg.empty() ? ""
                            : Card(figure.name, false,
                                   TextElement("h2", figure.title) + FigureMarkup(figure, false));
}

std::string ChoiceCard(const std::string& id, const std::string& label,
                       const std::vector<std::pair<std::string, Diagram>>& figures) {
  std::string title, options, html;
  for (const auto& [name, figure] : figures) {
    if (figure.svg.empty()) continue;
    title = figure.title;
    options += TextElement("option", name);
    html += FigureMarkup(figure, /*hidden=*/!html.empty());
  }
  if (html.empty()) return "";
  return Card(id, false,
              TextElement("h2", title) +
                  Element("label", "", AsMarkupText(label) + Element("select", "", options)) +
                  html);
}

std::string MethodsCard(const std::string& paragraph) {
  return Card("methods", true,
              TextElement("button", "Copy", " id=copy aria-live=polite") +
                  TextElement("h2", "Methods") + TextElement("p", paragraph));
}

}  // namespace cliqued::inline report
