#include "report/questions.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/words.h"

namespace cliqued::inline report {
namespace {

constexpr std::size_t kPeopleColumns = 3;
constexpr std::size_t kLongestName = 16;

std::string TwoDecimals(std::optional<double> value) {
  return value ? fmt::format("{:.2f}", *value) : Number(value);
}

std::string WhatTheBaselineAnswers(const Findings& findings) {
  const Assumptions& assumptions = findings.assumptions;
  if (assumptions.within) {
    return fmt::format(
        "A ratio above 1 is therefore more than {0} explains. Cliques with a member of unknown {0} "
        "are left out of both values.",
        *assumptions.within);
  }
  if (assumptions.baseline == "members")
    return "A ratio above 1 is therefore more than follows from one category being in more "
           "cliques.";
  if (assumptions.baseline == "ties") {
    return fmt::format(
        "A ratio above 1 is therefore more than alike pairs imply.{}",
        findings.cliques.starts_with("maximal")
            ? " The model is one of all cliques, so for maximal ones it is approximate."
            : "");
  }
  return "Homogeneity above chance need not mean preference: well-connected accounts are in more "
         "cliques, so it also arises where one category has more ties.";
}

}  // namespace

std::string BaselineInWords(const Findings& findings) {
  const Assumptions& assumptions = findings.assumptions;
  if (assumptions.within) {
    return fmt::format("each member's {} is drawn independently from the accounts of the same {}",
                       findings.attribute, *assumptions.within);
  }
  if (assumptions.baseline == "members") {
    return fmt::format(
        "each member's {} is drawn independently from the members of the cliques of the same sizes",
        findings.attribute);
  }
  if (assumptions.baseline == "ties") {
    return fmt::format(
        "ties form independently, at the observed density within each {} and at one density "
        "between them",
        findings.attribute);
  }
  return fmt::format(
      "each member is drawn independently from the accounts of known {}, whatever their number of "
      "ties",
      findings.attribute);
}

std::string AssumptionsInWords(const Findings& findings) {
  std::string text = fmt::format(
      "Values by chance are those expected if {}, and a ratio is the observed value over that. {}",
      BaselineInWords(findings), WhatTheBaselineAnswers(findings));
  std::vector<std::string> others;
  for (const AttributeFigures& other : findings.more_attributes) others.push_back(other.attribute);
  if (others.empty()) return text;
  return text + fmt::format(
                    " We did the same for {}, and compared the attributes by Coleman's index: the "
                    "share of matching pairs less its value by chance, over 1 less that value.",
                    fmt::join(others, ", "));
}

TextTable MatchingIndexTable(const Findings& findings) {
  if (findings.more_attributes.empty()) return {};
  TextTable table{
      "Matching index by attribute",
      {{"sizes"}},
      "Coleman's index is 0 where as many pairs match as by chance, and 1 where all do."};
  for (const SizeGroup& group : findings.groups) table.rows.push_back({group.sizes.text});
  const auto add = [&](const std::string& attribute, std::span<const SizeGroup> groups) {
    table.rows[0].push_back(Shortened(attribute, kLongestName));
    for (std::size_t i = 0; i < findings.groups.size(); ++i) {
      const Homogeneity alike =
          i < groups.size() ? groups[i].homogeneity.value_or(Homogeneity()) : Homogeneity();
      table.rows[1 + i].push_back(WithEnds(alike.matching_index, TwoDecimals, TwoDecimals));
    }
  };
  add(findings.attribute, findings.groups);
  for (const AttributeFigures& other : findings.more_attributes)
    add(other.attribute, other.by_size_group);
  return table;
}

// At the least size of each group.
TextTable PeopleTable(const Findings& findings) {
  TextTable table{"Accounts in a clique of at least this size", {{"size", "everyone"}}};
  std::vector<std::optional<std::string>> columns(1);
  for (const auto& [category, accounts] : findings.accounts) {
    if (category == kUnknownName || columns.size() > kPeopleColumns) continue;
    columns.emplace_back(category);
    table.rows[0].push_back('"' + Shortened(category, kLongestName) + '"');
  }
  for (const SizeGroup& group : findings.groups) {
    Row row = {std::to_string(group.sizes.first)};
    for (const std::optional<std::string>& column : columns) {
      const auto found = std::ranges::find_if(findings.people, [&](const PeopleShare& cell) {
        return cell.size == group.sizes.first && cell.category == column;
      });
      if (found == findings.people.end() && !column) break;
      row.push_back(ShareInWords(found == findings.people.end() ? Statistic{} : found->share));
    }
    if (row.size() > 1) table.rows.push_back(std::move(row));
  }
  return table.rows.size() > 1 ? table : TextTable{};
}

TextTable NetworkTable(const Findings& findings) {
  const NetworkFigures& network = findings.network;
  if (!network.mean_degree.interval.estimate) return {};
  return {"The network",
          {{"ties", "mean degree", "transitivity", "reciprocity"},
           {WithEnds(network.ties, Number, Number),
            WithEnds(network.mean_degree, TwoDecimals, TwoDecimals),
            ShareInWords(network.transitivity), ShareInWords(network.reciprocity)}}};
}

}  // namespace cliqued::inline report
