#include "tally/common_sums.h"

namespace cliqued {
namespace {

void AddToTotals(const Turn& turn, const DrawCounts& counts, RunningTotals& totals) {
  ++totals.turns;
  totals.just_drew = turn.ego.has_value();
  totals.draws += turn.ego ? 1 : 0;
  totals.distinct_egos += counts.distinct ? 1 : 0;
  totals.lists += turn.new_lists.size();
  totals.excluded += counts.excluded;
  totals.members += counts.members;
  totals.all_lists_in = totals.all_lists_in || counts.all_lists_in;
  totals.outside_frame = totals.outside_frame || counts.outside_frame;
  totals.frame_size = turn.frame_size;
  totals.frame_weight = turn.frame_weight;
  totals.steps = turn.step;
  totals.tuning = turn.tuning;
  totals.harvest = counts.harvest;
  if (turn.start) totals.starts.push_back(*turn.start);
  if (const auto& facts = counts.facts) {
    totals.egos += 1 / turn.weight;
    totals.degrees += facts->degree / turn.weight;
    totals.own_squares += facts->own_squares / turn.weight;
    totals.neighbor_squares += facts->neighbor_squares / turn.weight;
  }
}

}  // namespace

void SavedParts::Add(char letter, const std::vector<Persistent*>& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i)
    emplace(std::string{letter, static_cast<char>('0' + i)}, parts[i]);
}

CommonSums::CommonSums(const CrawlPlan& crawl, const Categories& categories)
    : plan(crawl),
      book(categories, crawl.strata.get()),
      saturation(crawl.imported ? 0 : crawl.sampling.seed) {
  if (plan.distinct_cliques) distinct.emplace(plan.groups, plan.design.uniform);
}

void CommonSums::Add(const Turn& turn, const DrawCounts& counts) {
  AddToTotals(turn, counts, totals);
  sampled.Add(turn, counts);
  if (!turn.ego) return;
  forecast.Add(totals.draws, totals.lists);
  if (distinct) {
    distinct->AddNew(InCells(counts.distinct_delta.fresh, book), counts.group);
    for (const auto& [group, cliques] : counts.distinct_delta.shared)
      distinct->Share(InCells(cliques, book), group);
  }
  if (counts.distinct && counts.network)
    saturation.Add(*turn.ego, counts.network->circle.keys, counts.network->neighborhood.ties);
}

void CommonSums::ListParts(SavedParts& parts) {
  parts.Add('p', {&totals});
  parts.Add('x', {&sampled});
  parts.Add('t', {steps.part()});
  parts.Add('b', book.parts());
  if (distinct) parts.Add('d', distinct->parts());
  parts.Add('s', saturation.parts());
  parts.Add('f', forecast.parts());
}

// The jackknife shows the error of sampled cliques, which drawing every account does not remove.
void CommonSums::CountDistinct(const Inclusion& design, std::span<const Inclusion> without,
                               double correction, Cell last, Summary& summary) const {
  if (sampled.draws() == 0) return distinct->Replace(design, without, correction, summary);
  distinct->AddCells(last, summary);
  distinct->Replace(design, without, 1, summary);
  for (auto& [cell, figures] : summary) {
    if (CountsNodes(cell) || IsTieCell(cell)) continue;
    figures.count->floor = 0;
    figures.exact = false;
  }
}

std::vector<CellCount> CommonSums::TieCellsOf(const DrawCounts& counts) {
  return CellsOf(counts.ties, counts.ties.alike_ties > 0 ? TagIn(book.CellOf(counts.category)) : 0);
}

std::optional<Cell> CommonSums::PeopleCellOf(const EgoFacts& facts, const CountOptions& options) {
  if (!options.by_composition) return std::nullopt;
  return PeopleCell(TagIn(book.CellOf(facts.category)), facts.cliques.largest);
}

std::optional<Cell> LargestCellOf(const EgoFacts& facts, const CountOptions& options) {
  if (options.max_order != 0 && facts.cliques.largest > options.max_order) return std::nullopt;
  return LargestCell(facts.cliques.largest);
}

}  // namespace cliqued
