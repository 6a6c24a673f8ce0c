#include "crawl/stored/sample_notes.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cliqued/base/error.h"
#include "results/warnings.h"
#include "text/numbers.h"

namespace cliqued::inline stored {
namespace {

constexpr std::string_view kWarningNote = "warning.";

constexpr std::array kExcludedNotes = {std::pair("excluded.hidden", &Excluded::hidden),
                                       std::pair("excluded.gone", &Excluded::gone),
                                       std::pair("excluded.over_cap", &Excluded::over_cap),
                                       std::pair("excluded.failed", &Excluded::failed)};

// These are about one analysis of the sample, and an import finds its own.
bool IsOfAnalysis(const Notice& notice) {
  using enum Warning;
  return std::ranges::any_of(
      std::array{kTargetNotMet, kTargetUnreachable, kFewRecaptures, kSmallSample, kFewDraws,
                 kPopulationUnknown, kFewChains, kCcOnWalk, kAllListsIn, kDenseGroups, kNotExact,
                 kLargestAtLeast, kManyCategories, kNetworkChanged, kRedrawUnfinished},
      [&](Warning warning) { return notice == warning; });
}

template <typename Number>
Number NumberIn(const NamedValues& notes, const std::string& name, double most = 1e18) {
  if (!notes.contains(name)) return 0;
  const std::optional<Number> number = ParseNumber<Number>(notes.at(name));
  if (number && static_cast<double>(*number) >= 0 && static_cast<double>(*number) <= most) {
    return *number;
  }
  throw InputError(fmt::format("the note \"{}\" must be a number from 0 to {}", name, most));
}

}  // namespace

NamedValues NotesOf(const Estimate& estimate, const Analysis& analysis,
                    const Provenance& provenance) {
  NamedValues notes;
  if (!analysis.attribute.empty()) notes["attribute"] = analysis.attribute;
  if (analysis.max_neighbors > 0) notes["max_neighbors"] = std::to_string(analysis.max_neighbors);
  if (const auto& dates = estimate.fetched; dates && dates->first && dates->last) {
    notes["fetched.first"] = *dates->first;
    notes["fetched.last"] = *dates->last;
  }
  if (provenance.turnover) {
    notes["turnover.share"] = fmt::format("{}", provenance.turnover->share);
    notes["turnover.trials"] = fmt::format("{}", provenance.turnover->trials);
  }
  for (const auto& [name, count] : kExcludedNotes) {
    if (estimate.excluded.*count > 0) notes[name] = std::to_string(estimate.excluded.*count);
  }
  for (const Notice& warning : estimate.warnings) {
    if (!IsOfAnalysis(warning)) notes[std::string(kWarningNote) + warning.code] = warning.message;
  }
  return notes;
}

Provenance ProvenanceIn(const NamedValues& notes) {
  Provenance provenance;
  if (notes.contains("fetched.first") && notes.contains("fetched.last")) {
    provenance.fetched = {notes.at("fetched.first"), notes.at("fetched.last")};
  }
  if (const auto trials = NumberIn<double>(notes, "turnover.trials"); trials >= 1) {
    provenance.turnover = {NumberIn<double>(notes, "turnover.share", 1), trials};
  }
  for (const auto& [name, count] : kExcludedNotes) {
    provenance.excluded.*count = NumberIn<std::uint64_t>(notes, name);
  }
  for (const auto& [name, message] : notes) {
    if (name.starts_with(kWarningNote)) {
      provenance.warnings.push_back({name.substr(kWarningNote.size()), message});
    }
  }
  return provenance;
}

std::uint64_t MaxNeighborsIn(const NamedValues& notes) {
  return NumberIn<std::uint64_t>(notes, "max_neighbors");
}

}  // namespace cliqued::inline stored
