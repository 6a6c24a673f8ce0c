#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "report/figures/plot.h"

// The parts of a page. Arguments named `html` are markup, and all others are text, which is
// escaped.

namespace cliqued::inline report {

// The markup for some of the places that web/page.html marks as {{name}}.
using PageParts = std::map<std::string, std::string>;

// One self-contained page. Places that `parts` lacks stay empty.
std::string AsHtml(PageParts parts);

std::string Element(std::string_view tag, std::string_view attributes_html, std::string_view html);
std::string TextElement(std::string_view tag, std::string_view text,
                        std::string_view attributes_html = "");

struct Fact {
  std::string label;
  std::string value;  // Empty to leave the fact out.
  std::string note;
};

// The first card: one large number, with a line above and below it, beside the facts.
std::string SummaryCard(const std::string& subject, const std::string& total,
                        const std::string& below, const std::vector<Fact>& facts);

// These are empty where there is nothing to show.
std::string LabeledList(const std::vector<std::pair<std::string, std::string>>& rows);
std::string NoticesCard(const std::vector<std::pair<std::string, std::string>>& notices);
std::string TablesCard(const std::string& headline, const std::vector<TextTable>& tables);
std::string FigureCard(const Diagram& figure);
// Shows one of several figures, which the reader chooses by name.
std::string ChoiceCard(const std::string& id, const std::string& label,
                       const std::vector<std::pair<std::string, Diagram>>& figures);

std::string MethodsCard(const std::string& paragraph);

}  // namespace cliqued::inline report
