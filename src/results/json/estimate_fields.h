#pragma once

#include "base/version.h"
#include "cliqued/results/estimate.h"
#include "cliqued/results/history.h"
#include "results/figures/quantities.h"
#include "results/json/json_mapping.h"

// The JSON names of an estimate's parts. Users' scripts depend on them.

namespace cliqued {

void Fields(Is<Interval> auto& interval, auto& field) {
  field("estimate", interval.estimate);
  field("low", interval.low);
  field("high", interval.high);
  field("stderr", interval.standard_error);
}

// All of a cell but what it is a cell of.
void FigureFields(Is<CellEstimate> auto& cell, auto& field) {
  Fields(cell.count, field);
  field("share", cell.share);
  field("share_low", cell.share_low);
  field("share_high", cell.share_high);
  field("draws", cell.draws);
  field("few_draws", cell.few_draws);
}

void Fields(Is<CellEstimate> auto& cell, auto& field) {
  field("size", cell.size);
  if (!kWriting<decltype(cell)> || !cell.composition.empty())
    field("composition", cell.composition);
  FigureFields(cell, field);
}

void Fields(Is<CategoryEstimate> auto& cell, auto& field) {
  field("category", cell.category);
  FigureFields(cell.accounts, field);
}

void Fields(Is<Statistic> auto& statistic, auto& field) {
  Fields(statistic.interval, field);
  field("few_draws", statistic.few_draws);
}

void Fields(Is<Homogeneity> auto& homogeneity, auto& field) {
  ForEachStatistic(homogeneity, [&](Quantity quantity, auto& statistic) {
    field(InfoOf(quantity).name, statistic);
  });
  field("matching_pairs_with_unknown", homogeneity.matching_pairs_with_unknown);
  field("members_with_unknown", homogeneity.members_with_unknown);
}

void Fields(Is<SizeHomogeneity> auto& size, auto& field) {
  field("size", size.size);
  Fields(size.homogeneity, field);
}

void Fields(Is<MemberShare> auto& members, auto& field) {
  field("category", members.category);
  Fields(members.share, field);
  field("by_chance", members.by_chance);
}

void Fields(Is<CategoryHistogram::Bin> auto& bin, auto& field) {
  field("from", bin.from);
  field("to", bin.to);
  Fields(bin.share, field);
  field("by_chance", bin.by_chance);
}

void Fields(Is<CategoryHistogram> auto& histogram, auto& field) {
  field("category", histogram.category);
  field("bins", histogram.bins);
}

void Fields(Is<SizeGroup> auto& group, auto& field) {
  constexpr bool kReading = !kWriting<decltype(group)>;
  field("sizes", group.sizes.text);
  field("min_size", group.sizes.first);
  std::optional<std::uint32_t> last;
  if (group.sizes.last != SizeRange::kOpen) last = group.sizes.last;
  field("max_size", last);
  if (kReading || !group.count.empty()) field("count", group.count);
  FigureFields(group.cliques, field);
  field("top_account_share", group.top_account_share);
  if constexpr (kReading) {
    group.sizes.last = last.value_or(SizeRange::kOpen);
    std::optional<Statistic> composed;
    field("homogeneous", composed);
    if (composed) group.homogeneity = Homogeneity{};
  }
  if (!group.homogeneity) return;
  Fields(*group.homogeneity, field);
  field("members", group.members);
  field("histogram", group.histogram);
}

void Fields(Is<AttributeFigures> auto& figures, auto& field) {
  field("attribute", figures.attribute);
  field("population_by_category", figures.population_by_category);
  field("by_size_group", figures.by_size_group);
}

void Fields(Is<NetworkFigures> auto& network, auto& field) {
  ForEachNetworkFigure(network,
                       [&](Quantity quantity, auto& one) { field(InfoOf(quantity).name, one); });
}

void Fields(Is<PeopleShare> auto& people, auto& field) {
  field("size", people.size);
  field("category", people.category);
  Fields(people.share, field);
}

// What an estimate and an exact count both say of their origin.
void OriginFields(auto& document, auto& field) {
  std::string version = Version();
  field("version", version);
  field("source", document.source);
  field("attribute", document.attribute);
  field("recode", document.recode);
  field("baseline", document.assumptions.baseline);
  field("within", document.assumptions.within);
  field("drop_ties", document.assumptions.drop_ties);
}

// The statistics that both have.
void CompositionFields(auto& document, auto& field) {
  field("population_by_category", document.population_by_category);
  field("by_size_group", document.by_size_group);
  field("homogeneity_by_size", document.homogeneity_by_size);
  field("network", document.network);
  field("people", document.people);
  std::vector<AttributeFigures> all;
  if constexpr (kWriting<decltype(document)>) all = AllAttributesOf(document);
  field("by_attribute", all);
  if constexpr (!kWriting<decltype(document)>) {
    if (!all.empty()) document.more_attributes.assign(all.begin() + 1, all.end());
  }
}

void Fields(Is<StopTarget> auto& target, auto& field) {
  field("relative_error", target.relative_error);
  field("margin", target.margin);
  field("sizes", target.sizes);
  field("confidence", target.confidence);
  field("cliques", target.cliques);
  field("max_order", target.max_order);
  field("estimator", target.estimator);
  field("attribute", target.attribute);
  field("met", target.met);
}

void Fields(Is<Saturation> auto& saturation, auto& field) {
  field("node_share", saturation.node_share);
  field("edge_share", saturation.edge_share);
  field("average_edge_count", saturation.average_edge_count);
  field("average_node_count", saturation.average_node_count);
}

void Fields(Is<Excluded> auto& excluded, auto& field) {
  field("hidden", excluded.hidden);
  field("gone", excluded.gone);
  field("over_cap", excluded.over_cap);
  field("failed", excluded.failed);
}

void Fields(Is<DateSpan> auto& span, auto& field) {
  field("first", span.first);
  field("last", span.last);
}

void Fields(Is<Notice> auto& notice, auto& field) {
  field("code", notice.code);
  field("message", notice.message);
}

void Fields(Is<ChainSummary::Share> auto& share, auto& field) {
  field("category", share.category);
  field("share", share.share);
}

void Fields(Is<ChainSummary> auto& chain, auto& field) {
  field("start", chain.start);
  field("total", chain.total);
  field("categories", chain.categories);
}

void Fields(Is<FrameSummary> auto& frame, auto& field) {
  field("size", frame.size);
  field("ids_drawn", frame.ids_drawn);
  field("walk_steps", frame.walk_steps);
}

void Fields(Is<WalkSummary> auto& walk, auto& field) {
  field("chains", walk.chains);
  field("steps", walk.steps);
  field("burn_in", walk.burn_in);
  field("burn_in_measured", walk.burn_in_measured);
  field("thin", walk.thin);
  field("lag", walk.lag);
  field("mixing_steps", walk.mixing_steps);
  field("r_hat", walk.r_hat);
  field("starts", walk.starts);
  field("by_chain", walk.by_chain);
}

void Fields(Is<Precision> auto& precision, auto& field) {
  field("target", precision.target);
  field("relative_error", precision.relative_error);
  field("missing", precision.missing);
  field("draws_to_go", precision.draws_to_go);
  field("lists_to_go", precision.lists_to_go);
  field("sizes", precision.sizes);
  field("target_margin", precision.target_margin);
  field("margin", precision.margin);
}

// Two of an estimate's members that share one JSON object.
template <typename Document>
struct PopulationOf {
  Document& estimate;
};

template <typename Document>
void Fields(const PopulationOf<Document>& population, auto& field) {
  Fields(population.estimate.population, field);
  field("known", population.estimate.population_known);
}

void Fields(Is<Estimate> auto& estimate, auto& field) {
  field("state", estimate.state);
  field("stop_reason", estimate.stop_reason);
  field("stop_target", estimate.stop_target);
  OriginFields(estimate, field);
  field("design", estimate.design);
  field("unit", estimate.unit);
  field("estimator", estimate.estimator);
  field("estimator_reason", estimate.estimator_reason);
  field("cliques", estimate.cliques);
  field("max_order", estimate.max_order);
  field("confidence", estimate.confidence);
  field("replacement", estimate.replacement);
  field("seeds", estimate.seeds);
  field("draws", estimate.draws);
  field("sampled_draws", estimate.sampled_draws);
  field("lists", estimate.lists);
  field("requests", estimate.requests);
  field("fetched", estimate.fetched);
  field("turnover", estimate.turnover);
  field("provisional", estimate.provisional);
  field("scope", estimate.scope);
  field("walk", estimate.walk);
  field("frame", estimate.frame);
  field("population", PopulationOf<std::remove_reference_t<decltype(estimate)>>{estimate});
  field("empty_accounts", estimate.empty_accounts);
  field("total", estimate.total);
  field("known_cliques", estimate.known_cliques);
  CompositionFields(estimate, field);
  field("by_size", estimate.by_size);
  field("by_composition", estimate.by_composition);
  field("compositions_omitted", estimate.compositions_omitted);
  field("largest_clique_by_node", estimate.largest_clique_by_node);
  field("saturation", estimate.saturation);
  field("excluded", estimate.excluded);
  field("precision", estimate.precision);
  field("warnings", estimate.warnings);
  field("subject", estimate.subject);
}

void Fields(Is<HistoryPoint> auto& point, auto& field) {
  field("draws", point.draws);
  field("lists", point.lists);
  field("requests", point.requests);
  field("elapsed_seconds", point.elapsed_seconds);
  field("total", point.total);
  field("provisional", point.provisional);
}

}  // namespace cliqued
