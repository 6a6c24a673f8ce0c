#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "report/comparison/comparison_report.h"
#include "results/json/estimate_fields.h"
#include "results/json/json_writer.h"
#include "text/csv.h"

// A comparison's document is woven from those of its four estimates, so it has every figure that an
// estimate has, in the same place.

namespace cliqued {
namespace {

// The same place in A, B, their difference and their ratio.
struct Sides {
  const Json& a;
  const Json& b;
  const Json& difference;
  const Json& ratio;

  Sides operator[](const auto& key) const {
    return {a.at(key), b.at(key), difference.at(key), ratio.at(key)};
  }
};

// The fields that say what a row is about.
constexpr std::array<std::string_view, 9> kLabels = {
    "attribute", "sizes", "min_size", "max_size", "size", "composition", "category", "from", "to"};

Json IntervalIn(const Json& row, const std::string& name) {
  if (name == "share")
    return {{"estimate", row["share"]}, {"low", row["share_low"]}, {"high", row["share_high"]}};
  return {{"estimate", row["estimate"]},
          {"low", row["low"]},
          {"high", row["high"]},
          {"stderr", row["stderr"]}};
}

Json FigureIn(const Sides& row, const std::string& name) {
  Json figure = {{"a", IntervalIn(row.a, name)},
                 {"b", IntervalIn(row.b, name)},
                 {"difference", IntervalIn(row.difference, name)}};
  if (!row.ratio[name].is_null()) figure["ratio"] = IntervalIn(row.ratio, name);
  return figure;
}

Json Woven(const Sides& place) {
  const Json& shape = place.difference;
  Json woven = shape.is_array() ? Json::array() : Json::object();
  for (std::size_t i = 0; shape.is_array() && i < shape.size(); ++i)
    woven.push_back(Woven(place[i]));
  if (!shape.is_object()) return woven;
  for (const auto& [name, value] : shape.items()) {
    if (std::ranges::count(kLabels, name) > 0 || name == "few_draws") {
      woven[name] = value;
    } else if (name == "estimate") {
      woven.update(FigureIn(place, name));
    } else if (name == "share") {
      woven[name] = FigureIn(place, name);
    } else if (value.is_structured()) {
      woven[name] = Woven(place[name]);
    } else if (name == "by_chance" || name.ends_with("_with_unknown")) {
      woven[name] = {{"a", place.a[name]}, {"b", place.b[name]}};
    }
  }
  return woven;
}

Json DocumentOf(const Comparison& comparison) {
  const std::array documents = {ToJson(comparison.a), ToJson(comparison.b),
                                ToJson(comparison.difference), ToJson(comparison.ratio)};
  const Sides sides = {documents[0], documents[1], documents[2], documents[3]};
  Json document = {{"name", {{"a", ToJson(comparison.name_a)}, {"b", ToJson(comparison.name_b)}}}};
  for (const char* name : {"version", "attribute", "baseline", "within", "drop_ties", "cliques",
                           "max_order", "confidence"})
    document[name] = sides.difference[name];
  for (const char* name : {"source", "design", "unit", "estimator", "seeds", "draws", "fetched"})
    document[name] = {{"a", sides.a[name]}, {"b", sides.b[name]}};
  for (const auto& [name, value] : sides.difference.items()) {
    const bool has_figures =
        name.starts_with("by_") || value.dump().find("\"stderr\"") != name.npos;
    if (has_figures) document[name] = Woven(sides[name]);
  }
  document["warnings"] = sides.difference["warnings"];
  return document;
}

using ComparedRow = std::map<std::string, std::string>;

// A row for each figure in `place`, with the labels of the objects that it stands in.
void AddRows(const Json& place, const std::string& name, ComparedRow labels,
             std::vector<ComparedRow>& rows) {
  const auto field = [](const Json& value) {
    if (value.is_null() || value.is_number())
      return CsvNumber(value.is_null() ? std::nullopt : std::optional(value.get<double>()));
    if (value.is_boolean()) return CsvFlag(value);
    return CsvText(value.is_string() ? value.get<std::string>() : value.dump());
  };
  if (place.is_array()) {
    for (const Json& item : place) AddRows(item, name, labels, rows);
  }
  if (!place.is_object()) return;
  for (const auto& [key, value] : place.items()) {
    if (std::ranges::count(kLabels, key) > 0 || key == "few_draws") labels[key] = field(value);
  }
  if (place.contains("difference")) {
    ComparedRow& row = rows.emplace_back(labels);
    row["statistic"] = name == row["table"] ? "count" : name;
    for (const std::string side : {"a", "b", "difference", "ratio"}) {
      if (!place.contains(side)) continue;
      row[side] = field(place[side]["estimate"]);
      row[side + "_low"] = field(place[side]["low"]);
      row[side + "_high"] = field(place[side]["high"]);
    }
  }
  for (const auto& [key, value] : place.items()) {
    if (key != "composition") AddRows(value, key == "bins" ? name : key, labels, rows);
  }
}

}  // namespace

std::string AsJson(const Comparison& comparison, bool one_line) {
  return Dump(DocumentOf(comparison), one_line);
}

std::string AsCsv(const Comparison& comparison) {
  const Json document = DocumentOf(comparison);
  std::vector<ComparedRow> rows;
  for (const auto& [name, table] : document.items())
    AddRows(table, name, {{"table", name}, {"attribute", CsvText(comparison.a.attribute)}}, rows);
  std::vector<std::string> columns = {"table", "statistic"};
  columns.insert(columns.end(), kLabels.begin(), kLabels.end());
  for (const std::string side : {"a", "b", "difference", "ratio"})
    columns.insert(columns.end(), {side, side + "_low", side + "_high"});
  columns.emplace_back("few_draws");
  std::string text = CsvLine(columns);
  for (ComparedRow& row : rows) {
    std::vector<std::string> fields;
    fields.reserve(columns.size());
    for (const std::string& column : columns) fields.push_back(row[column]);
    text += CsvLine(fields);
  }
  return text;
}

}  // namespace cliqued
