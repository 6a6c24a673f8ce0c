#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "store/crawl_record.h"

// Which settings must agree for a crawl to resume, for saved sums to serve, and for crawls to
// merge.

namespace cliqued::inline stored {

// What the running sums depend on, beyond the sample.
NamedValues TallySettings(const Analysis& analysis);

// Whether the sums saved under `record` are those that this release would make for `analysis`.
bool SumsServe(const CrawlRecord& record, const Analysis& analysis);

// All that the parts of a merge must share, for Estimate::subject.
std::vector<std::pair<std::string, std::string>> SubjectOf(const CrawlRecord& record,
                                                           const Analysis& analysis);

// Among source_settings: hashes of the values that are not stored because they may be secret.
inline constexpr const char* kMaskedSettings = "what is masked in source.url or source.options";

// The first name that has different values in the two, counting a missing one as empty.
std::optional<std::string> FirstDifference(const NamedValues& one, const NamedValues& other);

// The value of `name`, as a message shows it.
std::string Shown(const NamedValues& values, const std::string& name);

}  // namespace cliqued::inline stored
