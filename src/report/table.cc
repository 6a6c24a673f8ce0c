#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "report/coverage.h"
#include "report/documents.h"
#include "report/findings.h"
#include "report/text.h"
#include "report/words.h"
#include "results/warnings.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// The table is to fit a screen or two, so a section has only its commonest cells.
constexpr std::size_t kMostSizes = 32;
constexpr std::size_t kMostSizesBesideGroups = 12;
constexpr std::size_t kMostOtherCells = 8;
constexpr std::size_t kLineWidth = 100;

std::string Wrapped(const std::string& text) {
  if (text.empty()) return "";
  return fmt::format("{}\n", fmt::join(Wrap(Printable(text), kLineWidth), "\n"));
}

std::string AsText(const TextTable& table) {
  if (table.rows.empty()) return "";
  return Wrapped(table.title) + Columns(table.rows) + Wrapped(table.note) + "\n";
}

// The answer to the researcher's question, ahead of the counts behind it.
std::string Lead(const Findings& findings, bool warned = false) {
  std::string text =
      Wrapped(Heading(findings)) + (warned ? "Read the warnings at the end.\n\n" : "\n");
  if (const std::string headline = Headline(findings); !headline.empty()) {
    text += Wrapped(headline) + "\n";
  }
  text += AsText(HomogeneityOfGroups(findings));
  for (const TextTable& table : MixTables(findings)) text += AsText(table);
  return text;
}

std::string Omissions(const std::vector<std::uint32_t>& sizes) {
  if (sizes.empty()) return "";
  return Wrapped(fmt::format("{} with too many compositions to list: {}.",
                             sizes.size() == 1 ? "A size" : "Sizes", fmt::join(sizes, ", "))) +
         "\n";
}

std::string CompositionInWords(const NamedComposition& composition) {
  std::vector<std::string> parts;
  for (const auto& [name, count] : composition)
    parts.push_back(fmt::format("{} \"{}\"", count, name));
  return fmt::to_string(fmt::join(parts, " + "));
}

// Leaves out the columns that have no figure in any row.
std::vector<Row> WithoutEmptyColumns(std::vector<Row> rows) {
  for (std::size_t column = rows.front().size(); column-- > 0;) {
    const auto empty = [column](const Row& row) { return row[column] == kNoFigure; };
    if (!std::all_of(rows.begin() + 1, rows.end(), empty)) continue;
    for (Row& row : rows) row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
  }
  return rows;
}

// A titled table with a row for each of the `most` commonest cells.
template <typename Cell>
std::string Section(std::string title, Row header, const std::vector<Cell>& cells, std::size_t most,
                    const auto& make_row, const auto& more_common) {
  if (cells.empty()) return "";
  std::vector<const Cell*> shown;
  shown.reserve(cells.size());
  for (const Cell& cell : cells) shown.push_back(&cell);
  const bool composed = !CompositionOf(cells.front()).empty();
  if (shown.size() > most) {
    std::ranges::stable_sort(shown, more_common);
    shown.resize(most);
    std::ranges::sort(shown);
    title += fmt::format(" (the {} commonest of {}; --format csv has them all)", shown.size(),
                         Integer(cells.size()));
  }
  header.emplace_back(composed ? "composition" : "");
  std::vector<Row> rows = {header};
  for (const Cell* cell : shown) {
    rows.push_back(make_row(*cell));
    rows.back().push_back(CompositionInWords(CompositionOf(*cell)));
  }
  rows = WithoutEmptyColumns(std::move(rows));
  return title + "\n" + Columns(rows, {rows.front().size() - 1}) + "\n";
}

std::string CellSection(const std::string& title, const std::vector<CellEstimate>& cells,
                        std::size_t most) {
  const auto make_row = [](const CellEstimate& cell) -> Row {
    return {std::to_string(cell.size),
            Number(cell.count.estimate),
            Number(cell.count.low),
            Number(cell.count.high),
            ShareInWords({ShareOf(cell).interval}),
            Integer(cell.draws) + (cell.few_draws ? "*" : " ")};
  };
  const auto more_common = [](const CellEstimate* a, const CellEstimate* b) {
    return std::tie(a->count.estimate, a->share) > std::tie(b->count.estimate, b->share);
  };
  return Section(title, {"size", "estimate", "low", "high", "share", "draws "}, cells, most,
                 make_row, more_common);
}

template <typename Cell>
std::string CellSection(const std::string& title, const std::vector<Cell>& cells,
                        std::size_t most) {
  const auto approximately = [](const Cell& cell) { return RoundedCount(cell.count); };
  double total = 0;
  for (const Cell& cell : cells) total += approximately(cell);
  const auto make_row = [&](const Cell& cell) -> Row {
    return {std::to_string(cell.size), GroupDigits(cell.count),
            Percent(approximately(cell) / total)};
  };
  const auto more_common = [&](const Cell* a, const Cell* b) {
    return approximately(*a) > approximately(*b);
  };
  return Section(title, {"size", "count", "share"}, cells, most, make_row, more_common);
}

// With an attribute, the size groups have said most of this.
std::string CellSections(const auto& document, const auto& largest) {
  const bool composed = !document.homogeneity_by_size.empty();
  return CellSection("By size", document.by_size, composed ? kMostSizesBesideGroups : kMostSizes) +
         CellSection("By composition", document.by_composition, kMostOtherCells) +
         Omissions(document.compositions_omitted) +
         (composed ? "" : CellSection("Nodes by their largest clique", largest, kMostOtherCells));
}

std::string SaturationInWords(const Saturation& saturation) {
  std::vector<std::string> parts;
  if (saturation.node_share) parts.push_back(Percent(saturation.node_share) + " of nodes seen");
  if (saturation.edge_share) parts.push_back(Percent(saturation.edge_share) + " of ties seen");
  if (saturation.average_node_count) {
    parts.push_back("each node " + Number(saturation.average_node_count) + " times");
  }
  if (saturation.average_edge_count) {
    parts.push_back("each tie " + Number(saturation.average_edge_count) + " times");
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string Summary(const Estimate& estimate) {
  std::vector<std::pair<std::string, std::string>> rows = {
      {"State", StateInWords(estimate)},
      {"Stopped when", estimate.stop_target
                           ? TargetInWords(*estimate.stop_target) + "." + WatchedInWords(estimate)
                           : ""},
      {"Sample", DrawsInWords(estimate.draws, estimate.unit) + " by " +
                     DesignInWords(estimate.design) +
                     (estimate.unit == "replicate" ? ""
                                                   : "; " + Counted(estimate.lists, "list") + ", " +
                                                         Counted(estimate.requests, "request"))},
      {"Fetched", FetchedInWords(estimate)},
      {"Dense draws",
       estimate.sampled_draws == 0
           ? ""
           : Integer(estimate.sampled_draws) + ", whose cliques were sampled and not counted"},
      {"Recoded", RecodingInWords(estimate.recode)},
      {"Estimator", estimate.estimator_reason.empty()
                        ? estimate.estimator
                        : fmt::format("{} ({})", estimate.estimator, estimate.estimator_reason)},
      {"Scope", ScopeInWords(estimate)},
      {"Population", estimate.population_known
                         ? Number(estimate.population.estimate) + " (known)"
                         : IntervalInWords(estimate.population, estimate.confidence)},
      {"List nobody",
       estimate.empty_accounts && estimate.empty_accounts->estimate > 0
           ? IntervalInWords(*estimate.empty_accounts, estimate.confidence) + " more accounts"
           : ""},
      {"Excluded", ExcludedInWords(estimate.excluded)},
      {"Saturation", SaturationInWords(estimate.saturation)},
      {"Precision", PrecisionInWords(estimate.precision)},
  };
  for (const Notice& warning : estimate.warnings) {
    rows.emplace_back("Warning", fmt::format("{} [{}]", warning.message, warning.code));
  }
  std::erase_if(rows, [](const auto& row) { return row.second.empty(); });
  return Labeled(rows);
}

std::string Spread(const std::optional<Quartiles>& quartiles) {
  if (!quartiles) return std::string(kNoFigure);
  return fmt::format("{:.3f} ({:.3f}-{:.3f})", quartiles->median, quartiles->q1, quartiles->q3);
}

std::string SignedPercent(std::optional<double> share) {
  return share ? fmt::format("{:+.1f}%", *share * 100) : std::string(kNoFigure);
}

std::string AccuracyNotes(const AccuracyPoint& point) {
  std::vector<std::string> notes;
  if (point.precision_stops > 0) {
    notes.push_back(fmt::format("{} stopped for precision, {} of them within the target",
                                Integer(point.precision_stops), Percent(point.within_target)));
  }
  if (point.estimated < point.replicates) {
    notes.push_back(Integer(point.replicates - point.estimated) + " had no estimate");
  }
  if (!point.warnings.empty()) notes.push_back(WarningsInWords(point));
  return fmt::to_string(fmt::join(notes, "; "));
}

}  // namespace

// The summary comes last, where a terminal leaves it in view.
std::string AsTable(const Estimate& estimate) {
  const std::string cliques = Capitalized(CliquesInWords(estimate.cliques, estimate.max_order));
  std::string text = Lead(FindingsOf(estimate), !estimate.warnings.empty()) +
                     CellSections(estimate, estimate.largest_clique_by_node);
  if (text.find("*\n") != std::string::npos || text.find("* ") != std::string::npos)
    text += kFewDrawsInWords + std::string("\n\n");
  const Notice* const bias = FindWarning(estimate, Effect::kBiased);
  return fmt::format("{}{}\n{}: {}{}{}\n", text, Summary(estimate), cliques,
                     IntervalInWords(estimate.total, estimate.confidence),
                     estimate.provisional ? ", provisional" : "",
                     bias != nullptr ? ", not to be relied on: see " + bias->code : "");
}

std::string AsTable(const ExactCounts& counts) {
  std::string text =
      Lead(FindingsOf(counts)) + CellSections(counts, counts.largest_clique_by_node.value_or(
                                                          std::vector<ExactCounts::SizeCell>()));
  if (!counts.recode.empty()) text += Wrapped("Recoded: " + RecodingInWords(counts.recode));
  text += fmt::format("Graph: {}, {}", Counted(counts.nodes, "node"), Counted(counts.ties, "tie"));
  if (counts.over_cap > 0)
    text += fmt::format(", without {} over the cap", Integer(counts.over_cap));
  return fmt::format(
      "{}\n{}: {}{}\n", text, Capitalized(CliquesInWords(KindName(counts.kind), counts.max_order)),
      GroupDigits(counts.total), counts.part ? " in " + ShardInWords(counts.part->shard) : "");
}

std::string AsTable(const Accuracy& accuracy) {
  std::vector<Row> rows = {{"budget", "estimator", "draws", "lists", "requests", "NMAE by size",
                            "by composition", "bias", "coverage", "of sizes", "of compositions",
                            "of shares", "N bias", "N coverage"}};
  std::vector<std::pair<std::string, std::string>> notes;
  for (const AccuracyPoint& point : accuracy.points) {
    rows.push_back({BudgetInWords(point, accuracy), point.estimator, Number(point.draws.median),
                    Number(point.lists.median),
                    point.requests.median <= point.lists.median ? std::string(kNoFigure)
                                                                : Number(point.requests.median),
                    Spread(point.nmae_by_size), Spread(point.nmae_by_composition),
                    SignedPercent(point.bias), Percent(point.coverage),
                    Percent(point.coverage_by_size), Percent(point.coverage_by_composition),
                    Percent(point.coverage_of_shares), SignedPercent(point.population_bias),
                    Percent(point.population_coverage)});
    if (std::string note = AccuracyNotes(point); !note.empty()) {
      notes.emplace_back(Printable(BudgetInWords(point, accuracy)), std::move(note));
    }
  }
  const std::string heading = Labeled({
      {"Graph",
       fmt::format("{}: {}, {} {}", accuracy.graph, Counted(accuracy.population, "node"),
                   Number(accuracy.total), CliquesInWords(accuracy.cliques, accuracy.max_order))},
      {"Attribute", accuracy.attribute.empty() ? "none named" : accuracy.attribute},
      {"Crawls",
       fmt::format("{} by {}, unit {}, seeds from {}", Counted(accuracy.replicates, "replicate"),
                   DesignInWords(accuracy.design), accuracy.unit,
                   accuracy.seed + accuracy.first_replicate)},
      {"Figures", fmt::format("medians, with quartiles in brackets; coverage is of {} intervals",
                              Level(accuracy.confidence))},
      {"Program", "cliqued " + Version()},
  });
  std::string statistics = AsText(CoverageTable(accuracy));
  if (!statistics.empty()) statistics = "\n" + statistics.substr(0, statistics.size() - 1);
  return heading + "\n" + Columns(WithoutEmptyColumns(std::move(rows))) + statistics +
         (notes.empty() ? "" : "\n" + Labeled(notes));
}

}  // namespace cliqued
