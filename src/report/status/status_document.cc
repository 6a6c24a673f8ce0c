#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
#include "report/status/status_fields.h"
#include "report/status/status_words.h"
#include "report/text.h"
#include "report/words.h"
#include "results/json/json_writer.h"
#include "text/csv.h"

namespace cliqued {
namespace {

std::string AsTable(const Status& status) {
  auto rows = StatusInWords(status);
  rows.emplace(rows.begin(), "State", StateInWords(status));
  if (!status.source.empty()) rows.emplace_back("Source", status.source);
  if (status.store_bytes) {
    rows.emplace_back("Store", Number(static_cast<double>(*status.store_bytes) / 1e6) + " MB");
  }
  return Labeled(rows);
}

// A column for each value, named by its path. Lists have no place in one row.
void Flatten(const Json& json, const std::string& name, Row& header, Row& values) {
  if (json.is_object()) {
    for (const auto& item : json.items()) {
      Flatten(item.value(), name.empty() ? item.key() : name + "_" + item.key(), header, values);
    }
  } else if (!json.is_array()) {
    header.push_back(name);
    if (json.is_string()) {
      values.push_back(CsvText(json.get<std::string>()));
    } else if (json.is_boolean()) {
      values.push_back(CsvFlag(json.get<bool>()));
    } else {
      values.push_back(json.is_null() ? "" : CsvNumber(json.get<double>()));
    }
  }
}

// The same columns whatever the state, so that rows from different moments stack.
std::string AsCsv(const Status& status) {
  Json json = ToJson(status);
  if (!status.wait) json["wait"] = ToJson(Status::Wait{});
  json.erase("walk");
  Row header, values;
  Flatten(json, "", header, values);
  return CsvLine(header) + CsvLine(values);
}

}  // namespace

std::string Render(const Status& status, Format format) {
  if (format == Format::kHtml || format == Format::kSvg)
    throw InputError("a status has no html or svg format: use table, json or csv");
  if (format == Format::kTable) return AsTable(status);
  if (format == Format::kCsv) return AsCsv(status);
  return Dump(ToJson(status), /*one_line=*/format == Format::kJsonLine);
}

}  // namespace cliqued
