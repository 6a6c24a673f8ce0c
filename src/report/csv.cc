#include "text/csv.h"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "report/coverage.h"
#include "report/documents.h"
#include "report/findings.h"
#include "report/text.h"
#include "report/words.h"
#include "results/figures/quantities.h"

namespace cliqued {
namespace {

// With more, a column for each would make the file mostly zeros.
constexpr std::size_t kMaxCategoryColumns = 64;

// One row's fields, by the names of their columns.
using CsvRecord = std::map<std::string, std::string>;

CsvRecord operator+(CsvRecord record, CsvRecord more) {
  record.merge(more);
  return record;
}

CsvRecord RecordOf(const Interval& interval) {
  return {{"estimate", CsvNumber(interval.estimate)},
          {"low", CsvNumber(interval.low)},
          {"high", CsvNumber(interval.high)},
          {"stderr", CsvNumber(interval.standard_error)}};
}

CsvRecord RecordOf(const CellEstimate& cell) {
  return RecordOf(cell.count) + CsvRecord{{"share", CsvNumber(cell.share)},
                                          {"share_low", CsvNumber(cell.share_low)},
                                          {"share_high", CsvNumber(cell.share_high)},
                                          {"draws", std::to_string(cell.draws)},
                                          {"few_draws", CsvFlag(cell.few_draws)}};
}

CsvRecord RecordOf(const char* name, const Statistic& statistic,
                   std::optional<double> by_chance = {}, std::optional<double> with_unknown = {}) {
  return RecordOf(statistic.interval) + CsvRecord{{"statistic", name},
                                                  {"few_draws", CsvFlag(statistic.few_draws)},
                                                  {"by_chance", CsvNumber(by_chance)},
                                                  {"with_unknown", CsvNumber(with_unknown)}};
}

std::vector<CsvRecord> RecordsOf(const Homogeneity& of) {
  std::vector<CsvRecord> records;
  ForEachStatistic(of, [&](Quantity quantity, const Statistic& statistic) {
    const char* const name = InfoOf(quantity).name;
    if (quantity == Quantity::kHomogeneous) {
      records.push_back(RecordOf(name, statistic, of.homogeneous_by_chance.interval.estimate,
                                 of.with_unknown.interval.estimate));
    } else if (quantity == Quantity::kMatchingPairs) {
      records.push_back(RecordOf(name, statistic, of.matching_pairs_by_chance.interval.estimate,
                                 of.matching_pairs_with_unknown));
    } else {
      records.push_back(RecordOf(name, statistic));
    }
  });
  return records;
}

std::vector<CsvRecord> RecordsOf(const SizeGroup& group) {
  std::vector<CsvRecord> records = {RecordOf(group.cliques) +
                                    CsvRecord{{"statistic", "cliques"}, {"count", group.count}}};
  if (group.top_account_share.interval.estimate)
    records.push_back(RecordOf("top_account_share", group.top_account_share));
  if (!group.homogeneity) return records;
  for (CsvRecord& record : RecordsOf(*group.homogeneity)) records.push_back(std::move(record));
  const std::optional<double> with_unknown = group.homogeneity->members_with_unknown;
  for (const auto& [category, share, by_chance] : group.members) {
    records.push_back(RecordOf("members", share, by_chance, with_unknown) +
                      CsvRecord{{"category", CsvText(category)}});
  }
  for (const auto& [category, bins] : group.histogram) {
    for (const CategoryHistogram::Bin& bin : bins) {
      records.push_back(RecordOf("histogram", bin.share, bin.by_chance, with_unknown) +
                        CsvRecord{{"category", CsvText(category)},
                                  {"from", CsvNumber(bin.from)},
                                  {"to", CsvNumber(bin.to)}});
    }
  }
  return records;
}

// The rows of one document's tables, each led by its table's name. Columns are only ever added at
// the end, for readers that go by position.
class TidyTable {
 public:
  TidyTable(const Row& first_figures, const Row& later_figures, const auto& document,
            std::optional<double> confidence)
      : origin_({{"source", CsvText(document.source)},
                 {"attribute", CsvText(document.attribute)},
                 {"confidence", CsvNumber(confidence)},
                 {"version", Version()},
                 {"baseline", CsvText(document.assumptions.baseline)},
                 {"within", CsvText(document.assumptions.within.value_or(""))},
                 {"drop_ties", CsvNumber(document.assumptions.drop_ties)}}) {
    for (const auto& cell : document.by_composition) {
      for (const auto& member : cell.composition) categories_.insert(member.first);
    }
    if (categories_.size() > kMaxCategoryColumns) categories_.clear();
    Row members = {"composition"};
    for (const std::string& name : categories_) members.push_back(CsvText("n_" + name));
    for (const Row& part : {Row{"table", "size"}, first_figures, members, later_figures,
                            Row{"sizes", "min_size", "max_size", "statistic", "category", "from",
                                "to", "by_chance", "with_unknown", "source", "attribute",
                                "confidence", "version", "baseline", "within", "drop_ties"}}) {
      columns_.insert(columns_.end(), part.begin(), part.end());
    }
    text_ = CsvLine(columns_);
  }

  void Add(const char* table, CsvRecord record) {
    record = std::move(record) + origin_;
    record["table"] = table;
    Row row;
    row.reserve(columns_.size());
    for (const std::string& column : columns_) {
      const auto found = record.find(column);
      row.push_back(found == record.end() ? "" : found->second);
    }
    text_ += CsvLine(row);
  }

  void AddCells(const char* table, const auto& cells, const auto& figures) {
    for (const auto& cell : cells) {
      Add(table, figures(cell) + Members(CompositionOf(cell)) +
                     CsvRecord{{"size", std::to_string(cell.size)}});
    }
  }

  void AddFindings(const Findings& findings) {
    AddAttribute("population_by_category", "by_size_group", findings.accounts, findings.groups, {});
    for (const auto& [size, homogeneity] : findings.homogeneity) {
      for (const CsvRecord& record : RecordsOf(homogeneity)) {
        Add("homogeneity_by_size", record + CsvRecord{{"size", std::to_string(size)}});
      }
    }
    ForEachNetworkFigure(findings.network, [&](Quantity quantity, const Statistic& statistic) {
      if (statistic.interval.estimate) Add("network", RecordOf(InfoOf(quantity).name, statistic));
    });
    for (const auto& [size, category, share] : findings.people) {
      Add("people",
          RecordOf("people", share) + CsvRecord{{"size", std::to_string(size)},
                                                {"category", CsvText(category.value_or(""))}});
    }
    if (findings.more_attributes.empty()) return;
    AddAttribute("by_attribute", "by_attribute", findings.accounts, findings.groups,
                 {{"statistic", "accounts"}});
    for (const auto& [attribute, accounts, groups] : findings.more_attributes)
      AddAttribute("by_attribute", "by_attribute", accounts, groups,
                   {{"statistic", "accounts"}, {"attribute", CsvText(attribute)}});
  }

  const std::string& text() const { return text_; }

 private:
  // `labels` fill the columns that a row leaves empty.
  void AddAttribute(const char* accounts_table, const char* groups_table,
                    std::span<const CategoryEstimate> rows, std::span<const SizeGroup> groups,
                    const CsvRecord& labels) {
    for (const auto& [category, accounts] : rows) {
      CsvRecord record = RecordOf(accounts) + CsvRecord{{"category", CsvText(category)}} + labels;
      record["count"] = fmt::format("{:.0f}", accounts.count.estimate.value_or(0));
      Add(accounts_table, std::move(record));
    }
    for (const SizeGroup& group : groups) {
      const auto& [text, first, last] = group.sizes;
      const CsvRecord sizes = {{"sizes", CsvText(text)},
                               {"min_size", std::to_string(first)},
                               {"max_size", last == SizeRange::kOpen ? "" : std::to_string(last)}};
      for (const CsvRecord& record : RecordsOf(group)) Add(groups_table, record + sizes + labels);
    }
  }

  CsvRecord Members(const NamedComposition& composition) const {
    if (composition.empty()) return {};
    CsvRecord record = {{"composition", CsvText(AsJson(composition))}};
    for (const std::string& name : categories_) record[CsvText("n_" + name)] = "0";
    for (const auto& [name, count] : composition)
      record[CsvText("n_" + name)] = std::to_string(count);
    return record;
  }

  const CsvRecord origin_;
  std::set<std::string> categories_;
  Row columns_;
  std::string text_;
};

// A point's columns, by name.
std::vector<std::pair<std::string, std::string>> PointFields(const Accuracy& accuracy,
                                                             const AccuracyPoint& point) {
  std::vector<std::pair<std::string, std::string>> fields = {
      {"graph", CsvText(accuracy.graph)},
      {"design", CsvText(accuracy.design)},
      {"unit", CsvText(accuracy.unit)},
      {"cliques", CsvText(accuracy.cliques)},
      {"estimator", CsvText(point.estimator)},
      {"population_known", CsvFlag(point.population_known)},
      {"confidence", CsvNumber(accuracy.confidence)},
      {"truth", CsvNumber(accuracy.total)},
      {"budget", CsvText(point.budget)},
      {"budget_size", point.budget_size ? std::to_string(*point.budget_size) : ""},
      {"replicates", std::to_string(point.replicates)},
      {"estimated", std::to_string(point.estimated)},
      {"bias", CsvNumber(point.bias)},
      {"coverage", CsvNumber(point.coverage)},
      {"coverage_by_size", CsvNumber(point.coverage_by_size)},
      {"population_bias", CsvNumber(point.population_bias)},
      {"population_coverage", CsvNumber(point.population_coverage)},
      {"precision_stops", std::to_string(point.precision_stops)},
      {"within_target", CsvNumber(point.within_target)},
      {"node_share", CsvNumber(point.saturation.node_share)},
      {"edge_share", CsvNumber(point.saturation.edge_share)},
      {"average_edge_count", CsvNumber(point.saturation.average_edge_count)},
      {"average_node_count", CsvNumber(point.saturation.average_node_count)},
  };
  const auto add = [&fields](const std::string& name, const std::optional<Quartiles>& quartiles) {
    fields.emplace_back(name + "_q1", quartiles ? CsvNumber(quartiles->q1) : "");
    fields.emplace_back(name + "_median", quartiles ? CsvNumber(quartiles->median) : "");
    fields.emplace_back(name + "_q3", quartiles ? CsvNumber(quartiles->q3) : "");
  };
  add("nmae_by_size", point.nmae_by_size);
  add("nmae_by_composition", point.nmae_by_composition);
  add("draws", point.draws);
  add("lists", point.lists);
  add("requests", point.requests);
  fields.emplace_back("coverage_by_composition", CsvNumber(point.coverage_by_composition));
  fields.emplace_back("coverage_of_shares", CsvNumber(point.coverage_of_shares));
  for (const std::string name :
       {"homogeneous", "homogeneous_ratio", "matching_pairs", "members", "histogram"}) {
    fields.emplace_back("coverage_of_" + name, CsvNumber(CoverageOf(point, name).coverage));
  }
  fields.emplace_back("attribute", CsvText(accuracy.attribute));
  fields.emplace_back("version", Version());
  return fields;
}

}  // namespace

std::string AsCsv(const Estimate& estimate) {
  TidyTable table({"estimate", "low", "high", "stderr", "share", "draws", "few_draws"},
                  {"share_low", "share_high", "sampled_draws", "fetched_first", "fetched_last"},
                  estimate, estimate.confidence);
  const DateSpan fetched = estimate.fetched.value_or(DateSpan{});
  table.Add("total", RecordOf(estimate.total) +
                         CsvRecord{{"draws", std::to_string(estimate.draws)},
                                   {"sampled_draws", std::to_string(estimate.sampled_draws)},
                                   {"fetched_first", CsvText(fetched.first.value_or(""))},
                                   {"fetched_last", CsvText(fetched.last.value_or(""))}});
  table.Add("population", RecordOf(estimate.population));
  if (estimate.empty_accounts) table.Add("empty_accounts", RecordOf(*estimate.empty_accounts));
  const auto figures = [](const CellEstimate& cell) { return RecordOf(cell); };
  table.AddCells("by_size", estimate.by_size, figures);
  table.AddCells("by_composition", estimate.by_composition, figures);
  table.AddCells("largest_clique_by_node", estimate.largest_clique_by_node, figures);
  table.AddFindings(FindingsOf(estimate));
  return table.text();
}

std::string AsCsv(const ExactCounts& counts) {
  TidyTable table({"count"}, {"estimate", "share"}, counts, std::nullopt);
  const auto figures = [](const auto& cell) { return CsvRecord{{"count", cell.count}}; };
  table.Add("total", {{"count", counts.total}});
  table.AddCells("by_size", counts.by_size, figures);
  table.AddCells("by_composition", counts.by_composition, figures);
  if (counts.largest_clique_by_node) {
    table.AddCells("largest_clique_by_node", *counts.largest_clique_by_node, figures);
  }
  table.AddFindings(FindingsOf(counts));
  return table.text();
}

std::string AsCsv(const Accuracy& accuracy) {
  Row header;
  for (const auto& field : PointFields(accuracy, {})) header.push_back(field.first);
  std::string text = CsvLine(header);
  for (const AccuracyPoint& point : accuracy.points) {
    Row row;
    for (const auto& field : PointFields(accuracy, point)) row.push_back(field.second);
    text += CsvLine(row);
  }
  return text;
}

}  // namespace cliqued
