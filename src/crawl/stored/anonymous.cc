#include "crawl/stored/anonymous.h"

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "base/hash.h"
#include "tally/tally.h"

namespace cliqued::inline stored {
namespace {

constexpr std::string_view kDigestMark = "hidden, with digest ";

CrawlRecord AnonymousRecord(const OpenedStore& opened) {
  CrawlRecord record{.analysis = opened.analysis,
                     .source_settings = opened.record.source_settings,
                     .sampling_settings = opened.record.sampling_settings,
                     .anonymous = true};
  // The table is dropped, but a merge must still see that the parts had the same.
  record.source_settings.emplace("source.attributes",
                                 TallySettings(opened.analysis).at("source.attributes"));
  record.source_settings = WithDigests(std::move(record.source_settings));
  record.sampling_settings.erase("sampling.start");
  record.sampling_settings = WithDigests(std::move(record.sampling_settings));
  record.analysis.table = nullptr;
  SamplingPlan& sampling = record.analysis.plan.sampling;
  sampling.start.clear();
  sampling.frame = nullptr;
  sampling.id_range.reset();
  return record;
}

}  // namespace

NamedValues WithDigests(NamedValues settings) {
  settings.erase(kMaskedSettings);  // It is made from secrets.
  for (auto& [name, value] : settings) {
    const bool telling = (name.starts_with("source.") && name != "source.max_neighbors") ||
                         name == "sampling.frame" || name == "sampling.id_range";
    if (!telling || value.empty() || value.starts_with(kDigestMark)) continue;
    value = fmt::format("{}{:08x}", kDigestMark, HashText(fmt::format("{}={}", name, value)) >> 32);
  }
  return settings;
}

// Only what is named here is copied, so that a new kind of record stays private.
void WriteAnonymousStore(const OpenedStore& opened, const SavedState& sums, const History& history,
                         const std::filesystem::path& destination) {
  Batch batch;
  PutRecord(batch, AnonymousRecord(opened));
  PutHistory(batch, history);
  for (const char* key : {"mprogress", "mrequests", "mdates", "mcaveats"}) {
    if (std::optional<std::string> value = opened.store.Get(key)) batch.Put(key, *std::move(value));
  }
  for (StateChange& sum : AnonymousSums(opened.analysis.plan, sums)) {
    batch.Put(std::move(sum.key), std::move(sum.value));
  }
  Store scratch = Store::OpenScratch();
  scratch.Write(batch);
  scratch.CopyTo(destination);
}

}  // namespace cliqued::inline stored
