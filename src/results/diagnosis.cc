#include "results/diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr double kLeastHubShare = 0.5;
constexpr double kShareOfFewDraws = 0.05;  // Rarer cliques are marked, but need no warning.
constexpr double kMostRHat = 1.1;
constexpr double kSmallComponent = 100;
constexpr double kMostPopulationError = 0.25;  // As from about ten meetings of two chains.
constexpr double kMismatchConfidence = 0.999;
constexpr double kMismatchTolerance = 1.1;

// What it takes to make the sample `times` as large, at the lists that a draw has cost so far.
std::string CostOf(const Estimate& estimate, double times) {
  if (estimate.seeds.empty()) return "more egonets";
  const double lists = std::max(1.0, static_cast<double>(estimate.lists) * (times - 1));
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(lists)) - 1));
  return fmt::format("up to {} more lists, of one request or more each",
                     Integer(static_cast<std::uint64_t>(std::ceil(lists / unit) * unit)));
}

void CheckHubs(const Evidence& evidence, Estimate& estimate) {
  if (evidence.hubs_drawn >= kLeastHubShare * evidence.hubs_seen) return;
  Warn(estimate, Warning::kHubsUndersampled,
       fmt::format(
           "The egos drawn stand for only {:.0f}% of the hubs that their neighbours "
           "show, so counts are probably too low and intervals too narrow. Draw more{}.",
           100 * evidence.hubs_drawn / evidence.hubs_seen,
           estimate.design == "rw" || estimate.frame ? "" : ", or use sampling.design = \"rw\""));
}

void CheckMixing(const Evidence& evidence, Estimate& estimate) {
  const WalkSummary& walk = *estimate.walk;
  const double growth =
      static_cast<double>(evidence.least_steps) / std::max(1.0, static_cast<double>(walk.steps));
  if (!evidence.mixed) {
    Warn(
        estimate, Warning::kChainsNotMixed,
        fmt::format("After {} steps each, the chains still remember where they began, so the "
                    "estimate leans toward the start accounts' part of the network. {}",
                    walk.steps,
                    walk.burn_in_measured
                        ? fmt::format("Let the crawl go on: it needs {}.", CostOf(estimate, growth))
                        : "Let the crawl go on, or leave sampling.burn_in to the crawl."));
  } else if (walk.r_hat > kMostRHat) {
    Warn(estimate, Warning::kChainsNotMixed,
         fmt::format("The chains are in parts of the network that differ (R-hat is "
                     "{:.2f}, above {}). Let the crawl go on.",
                     *walk.r_hat, kMostRHat));
  } else if (walk.steps < evidence.least_steps) {
    Warn(estimate, Warning::kShortChains,
         fmt::format("After {} steps each, the chains may all still be in the start accounts' part "
                     "of the network. Their spread cannot show that, so intervals may be too "
                     "narrow. Let the crawl go on: it needs {}.",
                     walk.steps, CostOf(estimate, growth)));
  }
  if (evidence.batched) {
    Warn(estimate, Warning::kFewChains,
         "With fewer than 4 chains, intervals come from batches of steps, and are too narrow on a "
         "network that mixes slowly. Use sampling.chains = 8.");
  }
}

bool IsFarOutside(double given, const Interval& found) {
  return found.high &&
         (given > *found.high * kMismatchTolerance || given * kMismatchTolerance < *found.low);
}

void CheckSamplePopulation(const Evidence& evidence, Estimate& estimate) {
  if (!evidence.sample_population || !evidence.given_population) return;
  const Interval found = IntervalOf(*evidence.sample_population, kMismatchConfidence);
  if (!IsFarOutside(*evidence.given_population, found)) return;
  Warn(estimate, Warning::kPopulationMismatch,
       fmt::format("sampling.population is {:.0f}, but by their chances of being drawn the egos "
                   "stand for about {:.0f} accounts, and counts follow those chances. Check the "
                   "population, the chances, and that no part of the sample is missing or "
                   "repeated.",
                   *evidence.given_population, *found.estimate));
}

void CheckComponent(const Evidence& evidence, Estimate& estimate) {
  if (evidence.stranded_chain) {
    Warn(estimate, Warning::kSmallComponent,
         "One chain never comes near the others: its start account may be in another "
         "component. Start again without it, or from one well-connected account.");
    return;
  }
  if (!evidence.walk_population || !evidence.mixed) return;
  if (std::sqrt(evidence.walk_population->variance) >
      kMostPopulationError * evidence.walk_population->estimate) {
    if (evidence.given_population) return;
    Warn(estimate, Warning::kFewRecaptures,
         "The size of the network rests on a few meetings of the chains, so counts "
         "may be far too low and their intervals too narrow. Shares are not affected. "
         "Let the crawl go on, or set sampling.population.");
    return;
  }
  const Interval walked = IntervalOf(*evidence.walk_population, kMismatchConfidence);
  if (!walked.high) return;
  const std::optional<double> given = evidence.given_population;
  const Notice trapped = NoticeOf(
      Warning::kSmallComponent,
      fmt::format(
          "The walk reaches only about {:.0f} accounts. If the network is larger, the start "
          "account is in a small component: start from a better connected one.",
          *walked.estimate));
  if (!given) {
    // It may be the whole of a small network, so this holds back no stop.
    if (*walked.high < kSmallComponent) estimate.warnings.push_back(trapped);
    return;
  }
  if (*walked.high * 10 < *given) Warn(estimate, trapped);
  if (IsFarOutside(*given, walked)) {
    Warn(estimate, Warning::kPopulationMismatch,
         fmt::format("sampling.population is {:.0f}, but the walk finds about {:.0f} accounts, "
                     "and estimates scale with it. It must count only the visible accounts of "
                     "the component walked; \"estimate\" leaves it to the walk.",
                     *given, *walked.estimate));
  }
}

// Walks start only from the frame, so counts lack about the share of the draws that fall outside
// it.
void CheckFrame(const Evidence& evidence, Estimate& estimate) {
  constexpr double kHarmlessBias = 0.2;  // Of the interval's side. It leaves a coverage of 93%.
  if (evidence.outside_share == 0) return;
  Warn(estimate, Warning::kFrameIncomplete,
       fmt::format("The walks stepped on accounts that the frame lacks, so counts are probably "
                   "about {:.2g}% too low.",
                   100 * std::min(evidence.outside_share, 0.99)));
  const Precision& precision = estimate.precision;
  const double side = precision.target.value_or(RelativeError(estimate.total).value_or(1));
  if (evidence.outside_share <= kHarmlessBias * side) return;
  Warn(estimate, Warning::kOutsideFrame,
       "The frame lacks too much of the network for the intervals to hold. Widen sampling.frame or "
       "sampling.id_range, or walk from sampling.start, which needs no frame.");
}

void CheckPrecision(const Evidence& evidence, Estimate& estimate) {
  const Precision& precision = estimate.precision;
  if (static_cast<double>(estimate.draws) < evidence.least_draws) {
    Warn(estimate, Warning::kTooFewDraws,
         fmt::format("{} of at least {:.0f} draws.", estimate.draws, evidence.least_draws));
  }
  if (estimate.walk && estimate.walk->steps < evidence.least_steps) {
    Warn(estimate, Warning::kTooFewSteps,
         fmt::format("{} of at least {} steps in each chain, to see how well they mix.",
                     estimate.walk->steps, evidence.least_steps));
  }
  if (precision.target && !precision.sizes && RelativeError(estimate.total) <= precision.target &&
      evidence.steady_error > precision.target) {
    Warn(estimate, Warning::kIntervalUnsteady,
         "The chains agree more closely than their draws warrant, by chance.");
  }
}

}  // namespace

void Diagnose(const Evidence& evidence, Estimate& estimate) {
  if (estimate.walk) CheckComponent(evidence, estimate);
  if (evidence.exact) {
    estimate.precision.missing.clear();
    return;
  }
  CheckPrecision(evidence, estimate);
  if (estimate.draws == 0) return;
  if (static_cast<double>(estimate.draws) < evidence.least_draws) {
    Warn(
        estimate, Warning::kSmallSample,
        fmt::format("With under {:.0f} draws, the few accounts that hold many of the cliques are "
                    "easily missed, so intervals may be too low and too narrow. That many take {}.",
                    evidence.least_draws,
                    CostOf(estimate, evidence.least_draws / static_cast<double>(estimate.draws))));
  }
  CheckHubs(evidence, estimate);
  CheckFrame(evidence, estimate);
  CheckSamplePopulation(evidence, estimate);
  if (estimate.walk) CheckMixing(evidence, estimate);
  if (!estimate.total.estimate && evidence.meetings_set_aside) {
    Warn(estimate, Warning::kPopulationUnknown,
         "The chains' early meetings came from starting together, and say nothing of the size of "
         "the network, so any counts shown before were withdrawn. Shares still hold. Let the crawl "
         "go on, or set sampling.population.");
  } else if (!estimate.total.estimate) {
    Warn(estimate, Warning::kPopulationUnknown,
         estimate.walk
             ? "The chains have met too seldom to tell the size of the network, so there "
               "are shares but no counts. Let the crawl go on, or set sampling.population."
             : "Counts need the size of the network: set sampling.population.");
  }
  if (evidence.lacks_repeats) {
    Warn(estimate, Warning::kNoRepeats,
         "No ego was drawn twice, which is unlikely with replacement in a "
         "population this small. If "
         "nobody could be, as in most surveys, counts are too high: set "
         "sampling.replacement = false.");
  }
  if (evidence.outside_frame) {
    Warn(estimate, Warning::kFrameIncomplete,
         "Some egos are tied to accounts that cannot be drawn, so counts are too low. Widen the "
         "frame or the range of ids or, if it is a random part of the network, set "
         "sampling.population.");
  }
  if (estimate.walk && estimate.estimator == "cc") {
    Warn(estimate, Warning::kCcOnWalk,
         "CC is slightly biased on a walk, where nearby draws share "
         "cliques. The harvest is not, and is more precise.");
  }
  if (evidence.all_lists_in && estimate.walk) {
    Warn(estimate, Warning::kAllListsIn,
         "Every list is in: `cliqued report` with estimate.estimator = "
         "\"harvest\" gives exact counts, with no more requests.");
  }
}

void WarnOfFewDraws(Estimate& estimate) {
  Withdraw(estimate, Warning::kFewDraws);
  double share = 0;
  for (const CellEstimate& cell : estimate.by_size)
    share += cell.few_draws ? cell.share.value_or(0) : 0;
  const std::vector<Notice>& missing = estimate.precision.missing;
  const auto watched = std::find(missing.begin(), missing.end(), Warning::kTargetRare);
  if (share < kShareOfFewDraws && watched == missing.end()) return;
  Warn(estimate, Warning::kFewDraws,
       fmt::format("{} Such figures are marked, and their intervals may be too narrow. Pool their "
                   "sizes in estimate.size_groups, or draw more: twice the draws take {}.",
                   watched != missing.end()
                       ? watched->message
                       : fmt::format("Sizes that hold {:.0f}% of the cliques rest on few draws.",
                                     100 * share),
                   CostOf(estimate, 2)));
}

bool PrecisionIsOutOfReach(const Estimate& estimate) {
  const std::vector<Notice>& missing = estimate.precision.missing;
  return !estimate.precision.relative_error ||
         std::any_of(missing.begin(), missing.end(),
                     [](const Notice& notice) { return EffectOf(notice) == Effect::kOutOfReach; });
}

}  // namespace cliqued
