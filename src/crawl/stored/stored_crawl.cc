#include "cliqued/crawl/stored_crawl.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "cliqued/base/error.h"
#include "crawl/stored/anonymous.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/export.h"
#include "crawl/stored/overlap.h"
#include "crawl/stored/provenance.h"
#include "crawl/stored/recount.h"
#include "crawl/stored/replacement.h"
#include "crawl/stored/sample_notes.h"
#include "results/warnings.h"
#include "store/crawl_record.h"
#include "store/records.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

// The sums of a larger store may not fit in memory.
constexpr std::uint64_t kLargestRecountedInMemory = std::uint64_t{48} << 20;

CrawlRecord RequireRecord(const Store& store) {
  std::optional<CrawlRecord> record = GetRecord(store);
  if (!record) {
    throw InputError(fmt::format("the store {} holds no sample yet", store.folder().string()));
  }
  return std::move(*record);
}

}  // namespace

class StoredCrawl::Impl {
 public:
  explicit Impl(const std::filesystem::path& path)
      : latest_(Store::OpenToRead(path)),
        previous_(latest_.OpenPrevious()),
        store_(previous_ ? *previous_ : latest_),
        record_(RequireRecord(store_)),
        progress_(GetProgress(store_)),
        requests_(GetRequests(latest_)),
        analysis_(previous_ ? RequireRecord(latest_).analysis : record_.analysis) {
    progress_.stop_reason = GetProgress(latest_).stop_reason;
  }

  Analysis& analysis() { return analysis_; }
  Recount::Listener& listener() { return listener_; }
  OpenedStore opened() { return {store_, record_, analysis_, progress_.turns}; }
  std::string name() const { return latest_.folder().string(); }

  // The tally of the whole sample, by the present analysis.
  std::unique_ptr<Recount> Count(bool on_disk = false) {
    Validate(analysis_);
    if (analysis_.plan.imported) InferReplacement(store_, progress_.turns, analysis_.plan);
    if ((!analysis_.plan.imported || record_.anonymous) && SumsServe(record_, analysis_)) {
      auto saved = std::make_unique<Recount>(store_, analysis_, Recount::Sums::kSaved);
      if (saved->tally().turns() == progress_.turns) return saved;
    }
    RefuseRecount();
    const bool small = !on_disk && store_.DiskBytes() <= kLargestRecountedInMemory;
    auto recount = std::make_unique<Recount>(
        store_, analysis_, small ? Recount::Sums::kInMemory : Recount::Sums::kOnDisk);
    recount->Advance(progress_.turns, listener_);
    return recount;
  }

  Provenance provenance() const {
    const bool from_file = Shown(record_.source_settings, "source.plugin") == "file" ||
                           record_.source_settings.contains("source.path");
    return GetProvenance(store_, !analysis_.plan.imported && !from_file);
  }

  // Sets what the tally does not know.
  void Stamp(Estimate& estimate) const {
    estimate.state = latest_.has_writer() && !progress_.stop_reason && !analysis_.plan.imported
                         ? "running"
                         : "stopped";
    estimate.stop_reason = progress_.stop_reason;
    estimate.requests = requests_;
    Label(analysis_, estimate);
    if (estimate.stop_reason == "precision") estimate.stop_target = TargetOf(record_.analysis.plan);
  }

  StoreReport Report() {
    const std::unique_ptr<Recount> recount = Count();
    StoreReport report = {recount->tally().Summarize(), recount->history()};
    Stamp(report.estimate);
    AddProvenance(provenance(), report.estimate);
    if (previous_) {
      Warn(report.estimate, Warning::kRedrawUnfinished,
           "Accounts that had failed have answered, and a new sample is being drawn with them. "
           "These figures are the earlier sample's, until the crawl has drawn one as large.");
    }
    const bool has_last_point =
        !report.history.empty() && report.history.back().total == report.estimate.total;
    if (!has_last_point) AddToHistory(report.history, PointOf(report.estimate, std::nullopt));
    return report;
  }

  StoreContents Check() {
    store_.Verify();
    if (previous_) latest_.Verify();
    StoreContents contents = {.bytes = store_.DiskBytes()};
    try {
      contents.lists = CheckLists();
      GetHistory(store_);
      if (record_.anonymous) {
        contents.draws = Report().estimate.draws;
        return contents;
      }
      Recount recount(store_, analysis_, Recount::Sums::kOnDisk);
      if (!analysis_.plan.imported && SumsServe(record_, analysis_)) {
        // The sums are behind the sample if the crawl was stopped while it counted again.
        recount.Advance(Recount(store_, analysis_, Recount::Sums::kSaved).tally().turns(),
                        listener_);
        if (recount.tally().turns() > 0) contents.sums = CompareSums(recount.scratch());
      }
      recount.Advance(progress_.turns, listener_);
      contents.draws = recount.tally().draws();
    } catch (const InputError&) {
      throw;
    } catch (const WorkLimitError&) {
      throw;
    } catch (const Error& error) {
      ThrowDamaged(error.what());
    }
    return contents;
  }

  // All that the parts of a merge must share.
  NamedValues SharedSettings(bool as_digests) const {
    if (analysis_.plan.imported) {
      throw InputError(fmt::format(
          "the store {} holds imported egonets, which cannot be merged. If they are parts of one "
          "sample, import them into one store",
          name()));
    }
    NamedValues values = record_.sampling_settings;
    values.erase("sampling.seed");
    values.erase("sampling.start");
    values.insert(record_.source_settings.begin(), record_.source_settings.end());
    values.merge(TallySettings(analysis_));
    values.erase("cliques.sample_above");  // Estimates are unbiased whatever it is.
    const std::optional<double> population = analysis_.plan.population;
    values["sampling.population"] = population ? fmt::format("{}", *population) : "estimate";
    return as_digests ? WithDigests(values) : values;
  }

 private:
  void RefuseRecount() const {
    const auto setting = FirstDifference(TallySettings(record_.analysis), TallySettings(analysis_));
    RefuseAnonymous(store_, record_,
                    record_.sums_version != kSumsVersion
                        ? "only the release of cliqued that wrote it can read them"
                        : fmt::format("it cannot be counted again with another {}",
                                      setting.value_or("analysis")));
  }

  std::uint64_t CheckLists() const {
    std::uint64_t lists = 0;
    Categories categories;
    store_.Scan({&kListPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
      const NeighborList list = NeighborList::Decode(value, categories);
      if (key != NumberedKey(kListPrefix, list.key())) {
        ThrowDamaged(fmt::format("the list of {} is under another account's key", list.id()));
      }
      ++lists;
      return true;
    });
    return lists;
  }

  std::uint64_t CompareSums(const Store& recomputed) const {
    const auto require_all_in = [this](const Store& one, const Store& other) {
      std::uint64_t records = 0;
      one.Scan({&kTallyPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
        if (other.Get(key) != value) {
          throw InputError(fmt::format(
              "the saved sums of the store {} differ from those recomputed from its draws. Run the "
              "crawl with --recount to rebuild them",
              name()));
        }
        ++records;
        return true;
      });
      return records;
    };
    require_all_in(recomputed, store_);
    return require_all_in(store_, recomputed);
  }

  [[noreturn]] void ThrowDamaged(std::string_view cause) const {
    throw DamagedStore(name(), cause);
  }

  Store latest_;
  std::optional<Store> previous_;  // While the sample is drawn again.
  Store& store_;                   // The one that holds the result.
  const CrawlRecord record_;
  Progress progress_;
  const std::uint64_t requests_;
  Analysis analysis_;
  Recount::Listener listener_;
};

StoredCrawl::StoredCrawl(const std::filesystem::path& store)
    : impl_(NamingDamage(store, [&] { return std::make_unique<Impl>(store); })) {}
StoredCrawl::StoredCrawl(StoredCrawl&&) noexcept = default;
StoredCrawl::~StoredCrawl() = default;

Analysis& StoredCrawl::analysis() { return impl_->analysis(); }

void StoredCrawl::OnProgress(Recount::Listener progress) {
  impl_->listener() = std::move(progress);
}

StoreReport StoredCrawl::Report() {
  return NamingDamage(impl_->name(), [this] { return impl_->Report(); });
}

void StoredCrawl::Export(const EgonetVisitor& visit) {
  NamingDamage(impl_->name(), [&] {
    const Estimate estimate = impl_->Report().estimate;
    ExportEgonets(impl_->opened(), NotesOf(estimate, analysis(), impl_->provenance()), visit);
  });
}

Graph StoredCrawl::ExportGraph() {
  Validate(analysis());
  return NamingDamage(impl_->name(), [this] { return GraphOfSample(impl_->opened()); });
}

void StoredCrawl::CopyAnonymously(const std::filesystem::path& destination) {
  NamingDamage(impl_->name(), [&] {
    const std::unique_ptr<Recount> recount = impl_->Count(/*on_disk=*/true);
    WriteAnonymousStore(impl_->opened(), recount->sums(), recount->history(), destination);
  });
}

StoreContents StoredCrawl::Check() { return impl_->Check(); }

Estimate StoredCrawl::Merge(std::span<StoredCrawl> parts) {
  const Impl& first = *parts.front().impl_;
  const bool anonymous = std::ranges::any_of(
      parts, [](const StoredCrawl& part) { return part.impl_->opened().record.anonymous; });
  std::map<std::uint64_t, Impl*> by_seed;  // So that the order of the parts does not matter.
  for (const StoredCrawl& part : parts) {
    NamedValues wanted = first.SharedSettings(anonymous);
    NamedValues found = part.impl_->SharedSettings(anonymous);
    if (wanted.contains(kMaskedSettings) != found.contains(kMaskedSettings)) {
      // The first release kept no such hashes.
      wanted.erase(kMaskedSettings);
      found.erase(kMaskedSettings);
    }
    if (const std::optional<std::string> key = FirstDifference(wanted, found)) {
      throw InputError(fmt::format("cannot merge {} and {}: {} is {} in one and {} in the other",
                                   first.name(), part.impl_->name(), *key, Shown(wanted, *key),
                                   Shown(found, *key)));
    }
    const std::uint64_t seed = part.impl_->analysis().plan.sampling.seed;
    if (const auto [other, is_new] = by_seed.emplace(seed, part.impl_.get()); !is_new) {
      throw InputError(fmt::format(
          "cannot merge {} and {}: both have sampling.seed {}, so they repeat the same draws",
          other->second->name(), part.impl_->name(), seed));
    }
  }
  std::vector<std::unique_ptr<Recount>> recounts;
  std::vector<const Tally*> tallies;
  std::vector<MergedPart> counted;
  for (const auto& [seed, part] : by_seed) {
    NamingDamage(part->name(), [&, &crawl = *part] {
      tallies.push_back(&recounts.emplace_back(crawl.Count())->tally());
      tallies.back()->Summarize();  // So that damaged sums are met while their store is known.
    });
    counted.push_back({part->opened(), *tallies.back()});
  }
  Estimate merged = Pool(tallies);
  CompareAccounts(counted, merged);
  Label(parts.front().analysis(), merged);
  merged.requests = 0;
  Provenance provenance;
  for (const auto& [seed, part] : by_seed) {
    Estimate own;
    part->Stamp(own);
    merged.requests += own.requests;
    Include(part->provenance(), provenance);
    if (own.state == "running") merged.state = own.state;
    const bool agreed = seed == by_seed.begin()->first || merged.stop_reason == own.stop_reason;
    merged.stop_reason = agreed ? own.stop_reason : std::nullopt;
    const bool same = seed == by_seed.begin()->first || merged.stop_target == own.stop_target;
    merged.stop_target = same ? own.stop_target : std::nullopt;
  }
  AddProvenance(provenance, merged);
  const bool missed = !merged.precision.missing.empty();
  if (missed && merged.stop_reason == "precision") {
    merged.stop_reason.reset();
    merged.stop_target.reset();
  }
  if (std::ranges::any_of(tallies, &Tally::exhausted) && merged.state != "running") {
    merged.stop_reason = missed ? merged.stop_reason : "exhausted";
  }
  return merged;
}

}  // namespace cliqued
