#pragma once

#include <string>

#include "cliqued/base/error.h"
#include "cliqued/results/exact_counts.h"
#include "report/documents.h"
#include "results/json/estimate_fields.h"

// The JSON names of an exact count's parts. Users' scripts depend on them.

namespace cliqued {

// A decimal string, as the field "count".
template <typename Text>
struct CountField {
  Text& digits;
};

template <typename Text>
CountField(Text&) -> CountField<Text>;

template <typename Text>
void Fields(const CountField<Text>& count, auto& field) {
  field("count", count.digits);
  if (count.digits.empty() || count.digits.find_first_not_of("0123456789") != std::string::npos) {
    throw InputError("count is not a string of digits");
  }
}

void Fields(Is<ExactCounts::SizeCell> auto& cell, auto& field) {
  field("size", cell.size);
  Fields(CountField{cell.count}, field);
}

void Fields(Is<ExactCounts::CompositionCell> auto& cell, auto& field) {
  field("size", cell.size);
  field("composition", cell.composition);
  Fields(CountField{cell.count}, field);
}

void Fields(Is<ExactCounts::Part> auto& part, auto& field) {
  field("index", part.shard.index);
  field("count", part.shard.count);
  field("fingerprint", part.fingerprint);
  field("largest_by_node", part.largest_by_node);
  field("category_by_node", part.category_by_node);
  field("tie_cells", part.tie_cells);
  field("tie_sums", part.tie_sums);
}

// Under the same name as in an estimate.
template <typename Counts>
struct ExcludedOf {
  Counts& counts;
};

template <typename Counts>
void Fields(const ExcludedOf<Counts>& excluded, auto& field) {
  field("over_cap", excluded.counts.over_cap);
}

void Fields(Is<ExactCounts> auto& counts, auto& field) {
  constexpr bool kReading = !kWriting<decltype(counts)>;
  std::string kind = KindName(counts.kind);
  field("cliques", kind);
  if constexpr (kReading) {
    counts.kind = kind == "all" ? CliqueKind::kAll : CliqueKind::kMaximal;
    if (kind != KindName(counts.kind)) throw InputError("cliques is neither maximal nor all");
  }
  field("max_order", counts.max_order);
  OriginFields(counts, field);
  field("nodes", counts.nodes);
  field("ties", counts.ties);
  field("excluded", ExcludedOf<std::remove_reference_t<decltype(counts)>>{counts});
  field("total", CountField{counts.total});
  CompositionFields(counts, field);
  field("by_size", counts.by_size);
  field("by_composition", counts.by_composition);
  field("compositions_omitted", counts.compositions_omitted);
  if (kReading || counts.largest_clique_by_node) {
    field("largest_clique_by_node", counts.largest_clique_by_node);
  }
  if (kReading || counts.part) field("shard", counts.part);
}

}  // namespace cliqued
