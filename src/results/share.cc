#include "results/share.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

// Two sums of the same terms, taken in another order, differ by less than this share.
constexpr double kSumRounding = 1e-12;

}  // namespace

void CellSum::Add(const CellSummary& cell, double weight) {
  const LinearizedEstimate own =
      cell.spread.value_or(LinearizedEstimate::Fixed(cell.relative, 0)) * weight;
  spread_ = spread_ + own;
  exact_ = exact_ && cell.exact;
  if (cell.count) {
    floor_ += weight * cell.count->floor;
    unseen_ += weight * cell.count->unseen;
    excess_variance_ += weight * weight * cell.count->excess_variance;
  }
  draws_ = std::max(draws_, cell.draws);
  if (cell.effective_draws <= 0) return;
  drawn_ += own.value();
  noise_ += own.value() / std::sqrt(cell.effective_draws);
}

void CellSum::Add(const CellSum& more) {
  spread_ = spread_ + more.spread_;
  exact_ = exact_ && more.exact_;
  floor_ += more.floor_;
  unseen_ += more.unseen_;
  excess_variance_ += more.excess_variance_;
  draws_ = std::max(draws_, more.draws_);
  drawn_ += more.drawn_;
  noise_ += more.noise_;
}

CellSum CellSum::Without(const CellSum& part) const {
  CellSum rest = *this;
  rest.spread_ = spread_ - part.spread_;
  rest.floor_ = std::max(0.0, floor_ - part.floor_);
  return rest.value() > kSumRounding * value() ? rest : CellSum();
}

// By Minkowski's inequality, this holds however the cells' terms go together.
Support CellSum::support() const { return {draws_, noise_ > 0 ? std::pow(drawn_ / noise_, 2) : 0}; }

CellSum SumOf(const Summary& summary, Cell cell) {
  const auto found = summary.find(cell);
  return found == summary.end() ? CellSum() : CellSum(found->second);
}

void AddShare(const FigureKey& key, const CellSum& part, const CellSum& whole, const CellSum& all,
              Figures& figures) {
  if (!(whole.value() > 0)) return;
  Figure& figure = figures[key] = {.moments = (part.spread() / whole.spread()).ToMoments(),
                                   .support = part.support(),
                                   .exact = whole.exact() && part.exact(),
                                   .whole = whole.value() / all.value(),
                                   .whole_support = whole.support()};
  Moments& moments = figure.moments;
  if (moments.estimate > 1 - kSumRounding) moments = {.estimate = 1, .freedom = moments.freedom};
  const double share = moments.estimate = std::max(moments.estimate, 0.0);
  // The excess errors of the part and of the rest are independent.
  const double rest = std::max(0.0, whole.excess_variance() - part.excess_variance());
  moments.variance += (std::pow(1 - share, 2) * part.excess_variance() + share * share * rest) /
                      std::pow(whole.value(), 2);
  // One more draw may bring cliques that are all in the part, or all outside it.
  moments.unseen = (1 - share) * part.unseen() / (whole.value() + part.unseen());
  figure.unseen_below = share * whole.unseen() / (whole.value() + whole.unseen());
  // The draws stand only for the share of the whole that is not known to exist.
  const double open = std::max(whole.value() - whole.floor(), 0.0) + whole.unseen();
  figure.trials =
      whole.support().effective / (whole.unseen() > 0 ? std::min(open / whole.value(), 1.0) : 1);
}

}  // namespace cliqued
