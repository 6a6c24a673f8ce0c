#include "crawl/stored/provenance.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/bytes.h"

namespace cliqued::inline stored {
namespace {

constexpr const char* kDatesKey = "mdates";
constexpr const char* kCaveatsKey = "mcaveats";

bool IsGrave(const Notice& warning) {
  return warning.code == kFailedAccountsCode || warning.code == "lists_cut";
}

std::optional<std::string> DateFrom(std::string_view text) {
  return text.empty() ? std::nullopt : std::optional<std::string>(text);
}

Notice FailureWarning(const Estimate& estimate) {
  return {
      std::string(kFailedAccountsCode),
      fmt::format("The lists of {} of the {} accounts met kept failing. They are left out, with "
                  "every clique that they are in, so counts are probably too low. Once the "
                  "service answers for them, use `cliqued run --retry-failed`.",
                  estimate.excluded.failed, estimate.lists)};
}

}  // namespace

void PutDates(Batch& batch, const DateSpan& dates) {
  batch.Put(kDatesKey,
            ByteWriter().Text(dates.first.value_or("")).Text(dates.last.value_or("")).Take());
}

void PutCaveats(Batch& batch, const Provenance& provenance) {
  ByteWriter out;
  out.Real(provenance.failed_share).Varint(provenance.warnings.size());
  for (const Notice& warning : provenance.warnings) out.Text(warning.code).Text(warning.message);
  batch.Put(kCaveatsKey, out.Take());
}

Provenance GetProvenance(const Store& store, bool from_network) {
  Provenance provenance;
  if (const std::optional<std::string> bytes = store.Get(kDatesKey)) {
    ByteReader in(*bytes);
    provenance.fetched = {DateFrom(in.Text()), DateFrom(in.Text())};
  } else if (from_network) {
    provenance.fetched.emplace();
  }
  if (const std::optional<std::string> bytes = store.Get(kCaveatsKey)) {
    ByteReader in(*bytes);
    provenance.failed_share = in.Real();
    provenance.warnings.resize(in.Count());
    for (Notice& warning : provenance.warnings) {
      warning = {std::string(in.Text()), std::string(in.Text())};
    }
  }
  return provenance;
}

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
  for (const Notice& warning : part.warnings) {
    if (std::ranges::count(whole.warnings, warning.code, &Notice::code) == 0) {
      whole.warnings.push_back(warning);
    }
  }
}

void AddProvenance(const Provenance& provenance, Estimate& estimate) {
  estimate.fetched = provenance.fetched;
  std::vector<Notice> warnings = provenance.warnings;
  if (FailuresMatter(estimate, provenance.failed_share)) {
    warnings.push_back(FailureWarning(estimate));
  }
  for (const Notice& warning : warnings) {
    if (IsGrave(warning)) estimate.precision.missing.push_back(warning);
  }
  estimate.warnings.insert(estimate.warnings.begin(), warnings.begin(), warnings.end());
}

std::optional<std::string> GraveWarning(const Estimate& estimate) {
  const auto found = std::ranges::find_if(estimate.warnings, IsGrave);
  return found == estimate.warnings.end() ? std::nullopt : std::optional(found->code);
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
