#include "tally/sampled_draws.h"

#include <fmt/format.h>

#include <span>

#include "base/bytes.h"

namespace cliqued {
namespace {

constexpr double kMostOfTotal = 0.5;

// The cliques around an ego or a tie, each shared among all the egos or ties that it holds.
double SharedTotal(std::span<const double> by_size, bool tie) {
  double total = 0;
  for (std::size_t size = tie ? 2 : 1; size < by_size.size(); ++size) {
    total += by_size[size] / static_cast<double>(tie ? size * (size - 1) : size);
  }
  return total;
}

}  // namespace

void SampledDraws::Add(const Turn& turn, const DrawCounts& counts) {
  draws_ += counts.sampled ? 1 : 0;
  const bool walk = turn.step > 0;
  if ((counts.cliques || counts.facts) && (walk || counts.distinct)) {
    const CliqueCounts& cliques = counts.cliques ? *counts.cliques : counts.facts->cliques;
    const bool tie = turn.partner.has_value();
    const double term = SharedTotal(cliques.by_size, tie) / (tie ? turn.chance : turn.weight);
    terms_ += term;
    sampled_terms_ += cliques.sampled ? term : 0;
    unproved_largest_ += counts.distinct && !counts.facts->largest_proved ? 1 : 0;
  }
  if (!counts.census) return;
  unproved_largest_ = counts.census->unproved_largest;
  terms_ = SharedTotal(counts.census->by_size, false);
  sampled_terms_ = 0;
  for (const MeasuredEstimate& estimate : counts.census->sampled) {
    sampled_terms_ += SharedTotal(estimate.cliques.by_size, false);
  }
}

void SampledDraws::Describe(bool complete, Estimate& estimate) const {
  estimate.sampled_draws = draws_;
  double share = terms_ > 0 ? sampled_terms_ / terms_ : 0;
  if (!complete && estimate.known_cliques && estimate.total.estimate > 0) {
    share *= 1 - *estimate.known_cliques / *estimate.total.estimate;
  }
  if (share > kMostOfTotal) {
    estimate.warnings.push_back(
        {"dense_groups",
         fmt::format("About {:.0f}% of the total lies in groups too dense to count, so it says "
                     "little about the rest of the network. Read the results by size, or set "
                     "cliques.max_order.",
                     100 * share)});
  }
  if (complete && in_terms()) {
    estimate.warnings.push_back(
        {"not_exact",
         "Every account was read, but some have too many cliques to count, so theirs are "
         "estimates. `cliqued report` with a higher cliques.sample_above counts more of them."});
  }
  if (unproved_largest_ > 0) {
    estimate.warnings.push_back(
        {"largest_at_least",
         fmt::format("For {} of the egos, largest_clique_by_node has the largest clique that a "
                     "short search found. There may be larger ones.",
                     unproved_largest_)});
  }
}

void SampledDraws::SaveChanges(const Emit& emit) {
  ByteWriter out;
  out.Varint(draws_).Varint(unproved_largest_);
  emit("", out.Real(terms_).Real(sampled_terms_).Take());
}

void SampledDraws::Restore(std::string_view /*key*/, std::string_view value) {
  ByteReader in(value);
  draws_ = in.Varint();
  unproved_largest_ = in.Varint();
  terms_ = in.Real();
  sampled_terms_ = in.Real();
}

}  // namespace cliqued
