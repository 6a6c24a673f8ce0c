#include "crawl/live/resume.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "base/hash.h"
#include "cliqued/base/error.h"
#include "crawl/stored/forget.h"
#include "sampling/saved_state.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

constexpr const char* kRedrawnKey = "mredrawn";

void EraseAll(Batch& batch, std::initializer_list<char> prefixes) {
  for (const char prefix : prefixes) batch.EraseAll(prefix);
}

void EraseDraws(Batch& batch, double elapsed_seconds = 0) {
  EraseAll(batch, {kTurnPrefix, kSamplerPrefix, kTallyPrefix});
  PutProgress(batch, {.elapsed_seconds = elapsed_seconds});
  PutHistory(batch, {});
}

// All that came from the source, and all that is known of the crawl.
void EraseLists(Batch& batch) {
  EraseAll(batch, {kListPrefix, kPartialPrefix, kLateListPrefix, kOwnAttributesPrefix,
                   kListedIndexPrefix, kListedIdPrefix, kProfilePrefix, kFetchPrefix, kMetaPrefix,
                   kSamplerPrefix, kTallyPrefix});
}

void RequireSame(const Store& store, const NamedValues& saved, const NamedValues& given) {
  const std::optional<std::string> name = FirstDifference(saved, given);
  if (!name) return;
  throw InputError(fmt::format(
      "{} would change the sample in the store {}: it was {} and is now {}. Set it back, or give "
      "store.path a new folder{}",
      *name, store.folder().string(), Shown(saved, *name), Shown(given, *name),
      name->find("source.url") != std::string::npos
          ? ". If the same network has a new address, add --source-moved"
          : ""));
}

}  // namespace

std::string Fingerprint(const Graph& graph) {
  std::vector<std::uint64_t> hashes(graph.size());
  std::transform(graph.ids.begin(), graph.ids.end(), hashes.begin(), HashText);
  std::uint64_t sum = 0;
  for (std::size_t node = 0; node < graph.size(); ++node) {
    const std::uint64_t from = Mix(hashes[node]);
    sum += from;
    for (const Node to : graph.lists[node]) sum += Mix(from ^ hashes[to]);
  }
  return fmt::format("a graph of {} nodes with hash {:016x}", graph.size(), sum);
}

void KeepSavedChoices(const CrawlRecord& saved, CrawlJob& job) {
  Analysis& analysis = job.analysis;
  if (job.keep_sample_above) {
    analysis.plan.counting.sample_above = saved.analysis.plan.counting.sample_above;
  }
  const std::vector<std::string>& start = saved.analysis.plan.sampling.start;
  if (Shown(saved.sampling_settings, "sampling.start") == kErasedStart && !start.empty()) {
    analysis.plan.sampling.start = start;
    job.sampling_settings["sampling.start"] = kErasedStart;
  }
  const bool has_own =
      analysis.table || (job.graph && !job.graph->categories.empty()) ||
      (!analysis.attribute.empty() && analysis.attribute != saved.analysis.attribute);
  if (has_own || !saved.analysis.table) return;
  analysis.table = saved.analysis.table;
  analysis.attribute = saved.analysis.attribute;
  analysis.plan.counting.by_composition = true;
}

void ReconcileWithStore(Store& store, std::optional<CrawlRecord> saved, CrawlRecord& record,
                        const CrawlJob& job, const ErasedAccounts& erased) {
  Batch batch;
  if (saved) RefuseAnonymous(store, *saved, "its crawl cannot go on");
  if (saved && saved->analysis.plan.imported) {
    throw InputError(
        fmt::format("the store {} holds imported egonets, which a crawl cannot add to. Estimate "
                    "from them with cliqued report, or give store.path a new folder",
                    store.folder().string()));
  }
  if (saved) {
    // The first release kept no such hashes.
    const auto masked = record.source_settings.find(kMaskedSettings);
    if (job.source_moved) saved->source_settings.erase(kMaskedSettings);
    if (masked != record.source_settings.end()) saved->source_settings.insert(*masked);
    if (job.source_moved)
      saved->source_settings["source.url"] = record.source_settings["source.url"];
    if (GetProgress(store).turns > 0 || store.Get(kRedrawnKey)) {
      RequireSame(store, saved->source_settings, record.source_settings);
      RequireSame(store, saved->sampling_settings, record.sampling_settings);
    }
    if (FirstDifference(saved->source_settings, record.source_settings)) {
      EraseLists(batch);
    } else if (FirstDifference(saved->sampling_settings, record.sampling_settings)) {
      EraseAll(batch, {kSamplerPrefix, kTallyPrefix});
    } else {
      record.resolved = saved->resolved;
      if (saved->resolved)
        record.analysis.plan.sampling.start = saved->analysis.plan.sampling.start;
      if (job.recount || !SumsServe(*saved, record.analysis)) {
        batch.EraseAll(kTallyPrefix);
        PutHistory(batch, {});
      }
    }
  }
  // A file's lists cost nothing, so its sample is drawn again from the graph as it now is.
  if (job.graph && TakeErasedAfterDraws(store, batch)) {
    EraseDraws(batch);
    PutRequests(batch, 0);
  }
  PutRecord(batch, record, erased);
  store.Write(batch);
}

void DiscardDraws(Store& store) {
  Batch batch;
  EraseDraws(batch, GetProgress(store).elapsed_seconds);
  PutCaveats(batch, {.turnover = GetProvenance(store, /*from_network=*/true).turnover});
  batch.Put(kRedrawnKey, "");
  store.Write(batch);
}

void UndoStart(Store& store, bool everything) {
  Batch batch;
  EraseDraws(batch);
  if (everything) {
    EraseLists(batch);
    EraseAll(batch, {kAttributePrefix, kFramePrefix, kErasedPrefix});
  }
  store.Write(batch);
}

}  // namespace cliqued::inline live
