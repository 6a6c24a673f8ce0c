#include "results/json/result_json.h"

#include <algorithm>
#include <vector>

#include "base/bytes.h"
#include "results/json/estimate_fields.h"
#include "results/json/json_reader.h"
#include "results/json/json_writer.h"

namespace cliqued {
namespace {

struct FigureRow {
  std::string quantity;
  FigureKey key;
  Figure figure;
};

struct ResultDocument {
  Estimate estimate;
  std::vector<FigureRow> figures;
};

// Deposits hold these names.
void Fields(Is<FigureRow> auto& row, auto& field) {
  field("quantity", row.quantity);
  field("min_size", row.key.first);
  field("max_size", row.key.last);
  field("categories", row.key.categories);
  field("bin", row.key.bin);
  field("attribute", row.key.attribute);
  auto& figure = row.figure;
  field("estimate", figure.moments.estimate);
  field("exact", figure.exact);
  field("variance", figure.moments.variance);
  field("design_variance", figure.moments.design_variance);
  field("skewness", figure.moments.skewness);
  field("freedom", figure.moments.freedom);
  field("floor", figure.moments.floor);
  field("unseen", figure.moments.unseen);
  field("unseen_below", figure.unseen_below);
  field("draws", figure.support.draws);
  field("effective_draws", figure.support.effective);
  field("whole", figure.whole);
  field("whole_draws", figure.whole_support.draws);
  field("whole_effective_draws", figure.whole_support.effective);
  field("trials", figure.trials);
}

void Fields(Is<ResultDocument> auto& document, auto& field) {
  field("estimate", document.estimate);
  field("figures", document.figures);
}

}  // namespace

std::string EncodeResult(const Result& result) {
  ResultDocument document{result.estimate};
  for (const auto& [key, figure] : result.figures)
    document.figures.push_back({InfoOf(key.quantity).name, key, figure});
  std::string bytes;
  Json::to_cbor(ToJson(document), bytes);
  return bytes;
}

Result DecodeResult(std::string_view bytes) {
  const Json json = Json::from_cbor(bytes, /*strict=*/true, /*allow_exceptions=*/false);
  if (json.is_discarded()) throw DamagedRecord("its result cannot be read");
  auto document = ParseJson<ResultDocument>(
      json.dump(-1, ' ', false, Json::error_handler_t::replace), {"estimate", "figures"});
  Result result{std::move(document.estimate)};
  for (auto& [quantity, key, figure] : document.figures) {
    const auto* const info = std::ranges::find(kQuantities, quantity, &QuantityInfo::name);
    if (info == kQuantities.end()) continue;
    key.quantity = static_cast<Quantity>(info - kQuantities.begin());
    result.figures[key] = figure;
  }
  return result;
}

}  // namespace cliqued
