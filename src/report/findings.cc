#include "report/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "report/documents.h"
#include "report/questions.h"
#include "report/words.h"
#include "text/numbers.h"

namespace cliqued::inline report {
namespace {

constexpr std::size_t kMemberColumns = 4;
constexpr std::size_t kAccountRows = 12;
constexpr std::size_t kLongestColumnName = 16;

Findings CommonFindings(const auto& document, const std::string& cliques) {
  const std::string& attribute = document.attribute;
  const bool composed =
      !document.population_by_category.empty() || !document.by_composition.empty();
  return {.cliques = cliques,
          .source = document.source,
          .attribute = composed && attribute.empty() ? "category" : attribute,
          .groups = document.by_size_group,
          .accounts = document.population_by_category,
          .homogeneity = document.homogeneity_by_size,
          .assumptions = document.assumptions,
          .network = document.network,
          .people = document.people,
          .more_attributes = document.more_attributes};
}

// Whether chance is that of the accounts, which is the same for every size.
bool HasPlainChance(const Findings& findings) {
  return findings.assumptions.baseline == "accounts" && !findings.assumptions.within;
}

std::string RatioInWords(const Statistic& ratio) {
  const auto digits = [](std::optional<double> value) {
    return value && *value < 10 ? fmt::format("{:.2f}", *value) : Compact(value);
  };
  return WithEnds(ratio, digits, digits);
}

// " (12.0% to 16.0%)", for a sentence. Empty for an interval of no width.
std::string ShareEndsInWords(const Interval& share) {
  if (share.low == share.high) return "";
  return fmt::format(" ({} to {})", FinePercent(share.low), FinePercent(share.high));
}

std::string CountInWords(const CellEstimate& cell) {
  return WithEnds({cell.count, cell.few_draws}, Number, Number);
}

TextTable HomogeneityTable(const Findings& findings,
                           const std::vector<std::pair<std::string, const Homogeneity*>>& rows) {
  if (rows.empty()) return {};
  const bool same_chance = HasPlainChance(findings);
  const bool unknown = HasUnknown(findings);
  TextTable table{
      "Homogeneity against chance",
      {{"sizes", "homogeneous", "by chance", "ratio", "matching pairs", "ratio"}},
      fmt::format("Homogeneous cliques are all of one {0}, and matching pairs of members have the "
                  "same {0}. Ratios are to chance, where {1}{2}.",
                  findings.attribute, BaselineInWords(findings),
                  same_chance
                      ? ", and " + ShareInWords(rows.back().second->matching_pairs_by_chance) +
                            " of pairs match"
                      : "")};
  if (const auto& within = findings.assumptions.within)
    table.note += fmt::format(" Cliques with a member of unknown {} are left out.", *within);
  if (unknown) {
    table.rows[0].emplace_back("unknown");
    table.note += fmt::format(
        " The last column is the share of cliques with a member of unknown {}: they are left out "
        "of homogeneous, and only their known members make pairs.",
        findings.attribute);
  }
  for (const auto& [sizes, of] : rows) {
    table.rows.push_back({sizes, ShareInWords(of->homogeneous),
                          FinePercent(of->homogeneous_by_chance.interval.estimate),
                          RatioInWords(of->homogeneous_ratio), ShareInWords(of->matching_pairs),
                          RatioInWords(of->matching_pairs_ratio)});
    if (unknown) table.rows.back().push_back(Percent(of->with_unknown.interval.estimate));
  }
  return table;
}

std::string OfMany(std::size_t shown, std::size_t all) {
  if (shown >= all) return "";
  return fmt::format(" (the {} commonest of {} categories; CSV has them all)", shown, Integer(all));
}

TextTable GroupTable(const Findings& findings) {
  if (findings.groups.empty()) return {};
  TextTable table{"By size group", {{"sizes", "cliques", "share"}}};
  const bool top = std::ranges::any_of(findings.groups, [](const SizeGroup& group) {
    return group.top_account_share.interval.estimate.has_value();
  });
  if (top) {
    table.rows[0].emplace_back("top account");
    table.note =
        "The last column is the share of the cliques that hold the one account found in most of "
        "them.";
  }
  for (const SizeGroup& group : findings.groups) {
    table.rows.push_back(
        {group.sizes.text,
         group.count.empty() ? CountInWords(group.cliques) : GroupDigits(group.count),
         ShareInWords(ShareOf(group.cliques))});
    if (top) table.rows.back().push_back(ShareInWords(group.top_account_share));
  }
  return table;
}

TextTable MemberTable(const Findings& findings) {
  const auto fullest = std::ranges::max_element(
      findings.groups, {}, [](const SizeGroup& group) { return group.members.size(); });
  if (fullest == findings.groups.end() || fullest->members.empty()) return {};
  const auto columns =
      std::span(fullest->members).first(std::min(kMemberColumns, fullest->members.size()));
  TextTable table{fmt::format("Mean share of a clique's members of known {}{}", findings.attribute,
                              OfMany(columns.size(), fullest->members.size())),
                  {{"sizes"}}};
  Row chance = {"by chance"};
  for (const MemberShare& column : columns) {
    table.rows[0].push_back('"' + Shortened(column.category, kLongestColumnName) + '"');
    chance.push_back(FinePercent(column.by_chance));
  }
  for (const SizeGroup& group : findings.groups) {
    Row& row = table.rows.emplace_back(Row{group.sizes.text});
    for (const MemberShare& column : columns) {
      const auto found = std::ranges::find(group.members, column.category, &MemberShare::category);
      row.push_back(ShareInWords(found == group.members.end() ? Statistic{} : found->share));
    }
  }
  if (HasPlainChance(findings)) table.rows.push_back(std::move(chance));
  return table;
}

// However rare, the accounts of no category are shown.
TextTable AccountTable(const Findings& findings) {
  if (findings.accounts.empty()) return {};
  TextTable table{
      "Accounts by " + findings.attribute + OfMany(kAccountRows, findings.accounts.size()),
      {{"category", "accounts", "share"}}};
  for (const auto& [category, accounts] : findings.accounts) {
    const bool unknown = category == kUnknownName;
    if (table.rows.size() > kAccountRows && !unknown) continue;
    table.rows.push_back({unknown ? category : '"' + category + '"', CountInWords(accounts),
                          ShareInWords(ShareOf(accounts))});
  }
  return table;
}

}  // namespace

Findings FindingsOf(const Estimate& estimate) {
  Findings findings =
      CommonFindings(estimate, CliquesInWords(estimate.cliques, estimate.max_order));
  findings.confidence = estimate.confidence;
  findings.caveat = estimate.provisional ? "provisional" : "";
  findings.reach = ReachInWords(estimate);
  findings.by_size = estimate.by_size;
  return findings;
}

Findings FindingsOf(const ExactCounts& counts) {
  Findings findings =
      CommonFindings(counts, CliquesInWords(KindName(counts.kind), counts.max_order));
  if (counts.part) findings.caveat = "only " + ShardInWords(counts.part->shard);
  for (const auto& [size, count] : counts.by_size) {
    findings.by_size.push_back({.size = size, .count = {RoundedCount(count)}});
  }
  return findings;
}

bool HasUnknown(const Findings& findings) {
  return std::ranges::any_of(findings.accounts,
                             [](const CategoryEstimate& one) {
                               return one.category == kUnknownName && one.accounts.share > 0;
                             }) ||
         std::ranges::any_of(findings.homogeneity, [](const SizeHomogeneity& one) {
           return one.homogeneity.with_unknown.interval.estimate > 0;
         });
}

std::string Heading(const Findings& findings) {
  const double dropped = findings.assumptions.drop_ties;
  return fmt::format("{}{}{}{}, {}{} (cliqued {})", Capitalized(findings.cliques),
                     (findings.source.empty() ? "" : " in " + findings.source) +
                         (dropped > 0 ? " without " + Percent(dropped) + " of its ties" : ""),
                     findings.attribute.empty() ? "" : " by " + findings.attribute,
                     findings.reach.empty() ? "" : ", among " + findings.reach,
                     findings.confidence ? "with " + Level(*findings.confidence) + " intervals"
                                         : "counted exactly",
                     findings.caveat.empty() ? "" : ", " + findings.caveat, Version());
}

std::string Headline(const Findings& findings) {
  const SizeGroup* chosen = nullptr;
  const Homogeneity* of = nullptr;
  for (const SizeGroup& group : findings.groups) {
    if (!group.homogeneity || group.sizes.last < 2) continue;
    const Statistic& homogeneous = group.homogeneity->homogeneous;
    if (!homogeneous.interval.low || homogeneous.few_draws) continue;
    // A pair is only a tie. The choice does not look at the effect, which would overstate it.
    const auto rank = [](const SizeGroup& one) {
      return std::pair(one.sizes.first > 2, one.cliques.share);
    };
    if (chosen != nullptr && rank(group) <= rank(*chosen)) continue;
    chosen = &group;
    of = &*group.homogeneity;
  }
  if (chosen == nullptr) return "";
  const Interval& homogeneous = of->homogeneous.interval;
  const std::string cliques =
      findings.cliques.starts_with("maximal") ? "maximal cliques" : "cliques";
  const std::optional<double> unknown = of->with_unknown.interval.estimate;
  return fmt::format(
      "{} of {} members are all of one {} in {} of cases{}, against {} by chance{}{}.{}",
      findings.reach.empty() ? Capitalized(cliques)
                             : fmt::format("Among {}, {}", findings.reach, cliques),
      SizesInWords(chosen->sizes), findings.attribute, FinePercent(homogeneous.estimate),
      ShareEndsInWords(homogeneous), FinePercent(of->homogeneous_by_chance.interval.estimate),
      ShareEndsInWords(of->homogeneous_by_chance.interval),
      HasPlainChance(findings) ? "" : ", that is if " + BaselineInWords(findings),
      unknown > 0 ? fmt::format(" That leaves out the {} of them with a member of unknown {}.",
                                Percent(unknown), findings.attribute)
                  : "");
}

std::string WithEnds(const Statistic& statistic, std::string (*estimate)(std::optional<double>),
                     std::string (*end)(std::optional<double>)) {
  const Interval& interval = statistic.interval;
  std::string text = estimate(interval.estimate);
  if (interval.low && interval.high && end(interval.low) != end(interval.high)) {
    text += fmt::format(" ({}{}{})", end(interval.low), interval.low < 0 ? " to " : "-",
                        end(interval.high));
  }
  return interval.estimate && statistic.few_draws ? text + "*" : text;
}

std::string ShareInWords(const Statistic& share) {
  return WithEnds(share, FinePercent, [](std::optional<double> end) {
    std::string text = FinePercent(end);
    if (text.ends_with('%')) text.pop_back();
    return text;
  });
}

Statistic ShareOf(const CellEstimate& cell) {
  return {{cell.share, cell.share_low, cell.share_high}, cell.few_draws};
}

TextTable HomogeneityOfGroups(const Findings& findings) {
  std::vector<std::pair<std::string, const Homogeneity*>> rows;
  for (const SizeGroup& group : findings.groups) {
    if (group.homogeneity) rows.emplace_back(group.sizes.text, &*group.homogeneity);
  }
  return HomogeneityTable(findings, rows);
}

TextTable HomogeneityOfSizes(const Findings& findings) {
  std::vector<std::pair<std::string, const Homogeneity*>> rows;
  for (const auto& [size, homogeneity] : findings.homogeneity) {
    rows.emplace_back(std::to_string(size), &homogeneity);
  }
  return HomogeneityTable(findings, rows);
}

std::vector<TextTable> MixTables(const Findings& findings) {
  return {MatchingIndexTable(findings), GroupTable(findings),  MemberTable(findings),
          AccountTable(findings),       PeopleTable(findings), NetworkTable(findings)};
}

}  // namespace cliqued::inline report
