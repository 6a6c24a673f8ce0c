#include "tally/sums/draw_sums.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stats/sum.h"

namespace cliqued {
namespace {

// The columns of a cell's row.
enum Column : std::uint8_t {
  kCellDraws,
  kFloor,       // The shares of distinct egos.
  kMostAtOnce,  // The most that one draw saw, with those known then.
  kKnown,
  kKnownTooLate,  // Each known clique times the emphasis of the draws that came before it.
  kSquares,
  kTermSquares,  // As kSquares, but with each draw's emphasis once.
  // The cliques that become known between two draws are a lump. Lumps are summed with the emphasis
  // of the draw before them.
  kLumps,
  kLumpSquares,
  kLatestLump,
  kLatestLumpAt,  // The draws that came before it.
  kFirstGroup,
};

double MeanKnownIn(std::span<const double> row, double emphasis) {
  return row[kKnown] - row[kKnownTooLate] / emphasis;
}

// The mean size of a thing, if things are picked in proportion to their sizes.
double SizeBiasedMean(double sum, double squares) { return sum > 0 ? squares / sum : 0; }

}  // namespace

DrawSums::DrawSums(std::uint32_t groups)
    : groups_(groups), figures_(groups), cells_(kFirstGroup + groups) {}

void DrawSums::BeginDraw(std::uint32_t group, double emphasis, double ego_emphasis) {
  group_ = group;
  emphasis_ = emphasis;
  ego_emphasis_ = ego_emphasis;
  Edit(kDraws)[group] += 1;
  Edit(kEmphasis)[group] += emphasis;
  Edit(kEmphasisSquared)[group] += emphasis * emphasis;
  Edit(kLatestEmphasis)[0] = emphasis;
}

void DrawSums::AddCliques(std::span<const CellCount> counts, double weight, bool distinct) {
  for (const CellCount& count : counts) {
    const std::span<double> row = cells_.Edit(count.cell);
    const double term = emphasis_ * count.share / weight;
    row[kCellDraws] += 1;
    row[kSquares] += term * term;
    row[kTermSquares] += term * count.share / weight;
    row[kFirstGroup + group_] += term;
    if (count.sampled) continue;
    row[kFloor] += distinct ? count.share : 0;
    row[kMostAtOnce] = std::max(row[kMostAtOnce], row[kKnown] + count.cliques);
  }
}

void DrawSums::AddEgo(std::optional<Cell> largest, double weight, bool distinct,
                      std::optional<Cell> people) {
  for (const std::optional<Cell>& cell : {std::optional(kNodesCell), largest, people}) {
    if (!cell) continue;
    const std::span<double> row = cells_.Edit(*cell);
    row[kCellDraws] += 1;
    row[kFloor] += distinct ? 1 : 0;
    row[kFirstGroup + group_] += ego_emphasis_ / weight;
  }
}

void DrawSums::AddKnown(std::span<const CellCount> counts) {
  const double emphasis = Sum(ByGroup(kEmphasis));
  const double latest = ByGroup(kLatestEmphasis)[0];
  const double draws = Sum(ByGroup(kDraws));
  for (const CellCount& count : counts) {
    const std::span<double> row = cells_.Edit(count.cell);
    row[kKnown] += count.cliques;
    row[kKnownTooLate] += count.cliques * emphasis;
    if (std::exchange(row[kLatestLumpAt], draws) != draws) row[kLatestLump] = 0;
    row[kLumps] += latest * count.cliques;
    row[kLumpSquares] += latest * count.cliques * (2 * row[kLatestLump] + count.cliques);
    row[kLatestLump] += count.cliques;
  }
}

CellSummary DrawSums::SummarizeCliques(std::span<const double> row,
                                       const std::optional<LinearizedEstimate>& scale) const {
  const std::span<const double> terms = row.subspan(kFirstGroup);
  CellSummary cell{.relative = Sum(terms), .draws = row[kCellDraws]};
  if (row[kSquares] > 0) cell.effective_draws = cell.relative * cell.relative / row[kSquares];
  const std::span<const double> emphasis = ByGroup(kEmphasis);
  if (!scale) {
    if (Sum(emphasis) > 0) cell.spread = LinearizedEstimate::Ratio(terms, emphasis) * Sum(emphasis);
    return cell;
  }
  cell.spread = *scale * LinearizedEstimate::Ratio(terms, emphasis) +
                LinearizedEstimate::Fixed(MeanKnownIn(row, Sum(emphasis)), groups_);
  Moments count = cell.spread->ToMoments();
  count.floor = std::max({row[kFloor], row[kMostAtOnce], row[kKnown]});
  if (row[kKnown] > 0) {
    const double one_draw = scale->value() * ByGroup(kLatestEmphasis)[0] / Sum(emphasis) *
                            SizeBiasedMean(cell.relative, row[kTermSquares]);
    const double known_share = row[kKnown] / std::max(count.estimate, count.floor);
    count.unseen = std::min(1.0, 2 * known_share) *
                   std::max(one_draw, SizeBiasedMean(row[kLumps], row[kLumpSquares]));
  }
  cell.count = count;
  return cell;
}

Summary DrawSums::SummarizeWith(const std::optional<LinearizedEstimate>& scale,
                                const std::optional<LinearizedEstimate>& nodes, Cell last) const {
  const std::span<const double> egos = cells_.Read(kNodesCell).subspan(kFirstGroup);
  // What the egos' shares are multiplied by.
  const LinearizedEstimate whole = nodes.value_or(LinearizedEstimate::Fixed(Sum(egos), groups_));
  Summary summary;
  summary[kNodesCell] = {.relative = Sum(egos),
                         .draws = cells_.Read(kNodesCell)[kCellDraws],
                         .effective_draws = cells_.Read(kNodesCell)[kCellDraws],
                         .spread = whole};
  if (scale) summary[kTotalCell] = SummarizeCliques(cells_.Read(kTotalCell), scale);
  cells_.ForEach(kTotalCell, last, [&](const Ledger::Key& key, std::span<const double> row) {
    if (!CountsNodes(key.first)) {
      summary[key.first] = SummarizeCliques(row, scale);
      return;
    }
    const std::span<const double> terms = row.subspan(kFirstGroup);
    CellSummary& cell =
        summary[key.first] = {.relative = Sum(terms),
                              .draws = row[kCellDraws],
                              .effective_draws = row[kCellDraws],
                              .spread = whole * LinearizedEstimate::Ratio(terms, egos)};
    if (!scale) return;
    cell.count = cell.spread->ToMoments();
    cell.count->floor = row[kFloor];
  });
  if (ShowsSpread(DrawsByGroup())) return summary;
  for (auto& [cell, figures] : summary) {
    if (figures.count) figures.count->freedom = 0;
    if (figures.spread) figures.spread = LinearizedEstimate::Fixed(figures.spread->value(), 0);
  }
  return summary;
}

double DrawSums::IndependentError() const {
  const std::span<const double> row = cells_.Read(kTotalCell);
  const double emphasis = Sum(ByGroup(kEmphasis));
  if (emphasis == 0) return 0;
  const double mean = Sum(row.subspan(kFirstGroup)) / emphasis;
  return std::sqrt(std::max(0.0, row[kSquares] - mean * mean * Sum(ByGroup(kEmphasisSquared)))) /
         emphasis;
}

std::span<const double> DrawSums::TermsByGroup(Cell cell) const {
  return cells_.Read(cell).subspan(kFirstGroup);
}

double DrawSums::MeanKnown(Cell cell) const {
  return MeanKnownIn(cells_.Read(cell), Sum(ByGroup(kEmphasis)));
}

double DrawSums::Known(Cell cell) const { return cells_.Read(cell)[kKnown]; }

double DrawSums::DistinctEgos() const { return cells_.Read(kNodesCell)[kFloor]; }

}  // namespace cliqued
