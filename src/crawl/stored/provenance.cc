#include "crawl/stored/provenance.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "results/turnover.h"
#include "results/warnings.h"
#include "stats/student.h"

namespace cliqued::inline stored {
namespace {

Interval TurnoverInterval(const Turnover& turnover, double confidence) {
  const auto [share, trials] = turnover;
  const auto [low, high] =
      WilsonBounds(share, trials, StudentQuantile(std::max(trials - 1, 1.0), confidence));
  return {share, std::clamp(low, 0.0, share), std::clamp(high, share, 1.0),
          std::sqrt(share * (1 - share) / trials)};
}

// A tie needs both its ends' lists, so lists from before and after a change lose up to half of the
// ties that changed, and a clique is lost with any of its ties. That matters once it may reach half
// the margin of error.
bool TurnoverMatters(const Estimate& estimate) {
  double ties_in_a_clique = estimate.by_size.empty() ? 10 : 0;
  for (const CellEstimate& cell : estimate.by_size) {
    ties_in_a_clique += cell.share.value_or(0) * cell.size * (cell.size - 1) / 2;
  }
  const double changed = *estimate.turnover->estimate + *estimate.turnover->standard_error;
  const double margin = std::min(1.0, estimate.precision.relative_error.value_or(1));
  return changed * ties_in_a_clique > margin;
}

}  // namespace

void Include(const Provenance& part, Provenance& whole) {
  if (part.fetched && whole.fetched) {
    DateSpan& span = *whole.fetched;
    span.first = std::min(span.first, part.fetched->first);  // An unknown date is the least.
    span.last =
        span.last && part.fetched->last ? std::max(span.last, part.fetched->last) : std::nullopt;
  } else if (part.fetched) {
    whole.fetched = part.fetched;
  }
  whole.failed_share = std::max(whole.failed_share, part.failed_share);
  if (part.turnover && (!whole.turnover || part.turnover->share > whole.turnover->share)) {
    whole.turnover = part.turnover;
  }
  whole.excluded += part.excluded;
  for (const Notice& warning : part.warnings) {
    if (std::ranges::count(whole.warnings, warning.code, &Notice::code) == 0) {
      whole.warnings.push_back(warning);
    }
  }
}

void AddProvenance(const Provenance& provenance, Estimate& estimate) {
  estimate.fetched = provenance.fetched;
  const auto others = static_cast<std::ptrdiff_t>(estimate.warnings.size());
  for (const Notice& warning : provenance.warnings) Warn(estimate, warning);
  if (FailuresMatter(estimate, provenance.failed_share)) {
    Warn(estimate, Warning::kFailedAccounts,
         fmt::format("The lists of {} of the {} accounts met kept failing. They are left out, with "
                     "every clique that they are in, so counts are probably too low. Once the "
                     "service answers for them, use `cliqued run --retry-failed`.",
                     estimate.excluded.failed, estimate.lists));
  }
  estimate.excluded += provenance.excluded;
  if (provenance.turnover) {
    estimate.turnover = TurnoverInterval(*provenance.turnover, estimate.confidence);
  }
  if (estimate.turnover && TurnoverMatters(estimate)) {
    Warn(estimate, Warning::kNetworkChanged,
         fmt::format("About {:.2g}% of the lists' entries changed during the crawl, so the counts "
                     "may be those of no single day, by more than their intervals allow. A shorter "
                     "crawl, into a new store, would see less change.",
                     100 * *estimate.turnover->estimate));
    AllowForChange(estimate);
  }
  // A census of faulty lists has no sampling error, which must not pass for precision.
  if (FindWarning(estimate, Effect::kBiased) != nullptr && estimate.precision.relative_error == 0)
    estimate.precision.relative_error.reset();
  // Faults of the lists come first.
  std::ranges::rotate(estimate.warnings, estimate.warnings.begin() + others);
}

// Losing a share f of the accounts loses about 5 f of the cliques of five members. That may be a
// quarter of the margin of error, which takes a 95% interval's coverage to 92%.
double HarmlessFailures(const Estimate& estimate) {
  constexpr double kMembers = 5;
  constexpr double kWidestMargin = 0.2;
  const Precision& precision = estimate.precision;
  const double margin = std::min({kWidestMargin, precision.target.value_or(kWidestMargin),
                                  precision.target_margin.value_or(kWidestMargin),
                                  precision.relative_error.value_or(kWidestMargin)});
  return margin / 4 / kMembers;
}

double ListsInGraph(const Estimate& estimate) {
  const Excluded& excluded = estimate.excluded;
  const auto outside = static_cast<double>(excluded.hidden + excluded.gone + excluded.over_cap);
  return std::max(1.0, static_cast<double>(estimate.lists) - outside);
}

// The entries show a few failed hubs, and the count shows failures in a network that is too large
// for other lists to name them.
bool FailuresMatter(const Estimate& estimate, double failed_share) {
  const auto failed = static_cast<double>(estimate.excluded.failed);
  return failed > 0 &&
         std::max(failed / ListsInGraph(estimate), failed_share) > HarmlessFailures(estimate);
}

}  // namespace cliqued::inline stored
