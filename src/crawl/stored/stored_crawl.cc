#include "cliqued/crawl/stored_crawl.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "cliqued/base/error.h"
#include "crawl/stored/categories_read.h"
#include "crawl/stored/clique_sample.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/deposit.h"
#include "crawl/stored/export.h"
#include "crawl/stored/overlap.h"
#include "crawl/stored/own_attributes.h"
#include "crawl/stored/provenance.h"
#include "crawl/stored/questions.h"
#include "crawl/stored/recount.h"
#include "crawl/stored/replacement.h"
#include "crawl/stored/sample_notes.h"
#include "results/figures/layout.h"
#include "results/merge/merge.h"
#include "results/targets.h"
#include "results/warnings.h"
#include "store/crawl_record.h"
#include "store/records.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

CrawlRecord RequireRecord(const Store& store) {
  std::optional<CrawlRecord> record = GetRecord(store);
  if (!record) {
    throw InputError(fmt::format("the store {} holds no sample yet", store.folder().string()));
  }
  return std::move(*record);
}

struct Described {
  Result result;
  History history;
};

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

  bool UsesSavedSums() const {
    return (!analysis_.plan.imported || record_.anonymous) && SumsServe(record_, analysis_);
  }

  // The tally of the whole sample, by the present analysis.
  std::unique_ptr<Recount> Count() {
    Validate(analysis_);
    if (analysis_.plan.imported) InferReplacement(store_, progress_.turns, analysis_.plan);
    if (UsesSavedSums()) {
      auto saved = std::make_unique<Recount>(store_, analysis_, Recount::Sums::kSaved);
      if (saved->tally().turns() == progress_.turns) return saved;
    }
    RefuseRecount();
    return CountAgain(opened(), analysis_, listener_);
  }

  Provenance provenance() const {
    const bool from_file = Shown(record_.source_settings, "source.plugin") == "file" ||
                           record_.source_settings.contains("source.path");
    return GetProvenance(store_, !analysis_.plan.imported && !from_file);
  }

  // The result by the present analysis. `estimator` overrules what "auto" would choose.
  Described Describe(std::optional<Estimator> estimator = {}) {
    if (!record_.anonymous) FindOwnAttributes(store_, record_.analysis, analysis_);
    Described described = DescribeFirst(estimator);
    if (!IsDeposit(store_)) AnswerFurtherQuestions(opened(), listener_, described.result);
    return described;
  }

  // The same without what takes further counts.
  Described DescribeFirst(std::optional<Estimator> estimator = {}) {
    if (std::optional<Result> deposit = ReadDeposit(opened()))
      return {*std::move(deposit), GetHistory(store_)};
    if (!record_.anonymous && analysis_.recode != record_.analysis.recode) CheckRecoding(opened());
    const std::unique_ptr<Recount> recount = Count();
    Described described = {recount->tally().Describe(estimator), recount->history()};
    auto& [estimate, figures] = described.result;
    Stamp(estimate);
    if (estimate.population_by_category.empty() && estimate.homogeneity_by_size.empty())
      std::erase_if(figures,
                    [](const auto& entry) { return NeedsAttribute(entry.first.quantity); });
    return described;
  }

  StoreReport Report() {
    auto [result, history] = Describe();
    if (history.empty() || history.back().total != result.estimate.total)
      AddToHistory(history, PointOf(result.estimate, std::nullopt));
    return {std::move(result.estimate), std::move(history),
            (UsesSavedSums() ? record_.analysis : analysis_).plan.confidence};
  }

  StoreContents Check() {
    store_.Verify();
    if (previous_) latest_.Verify();
    StoreContents contents = {.bytes = store_.DiskBytes()};
    try {
      contents.lists = CheckLists();
      GetHistory(store_);
      if (record_.anonymous) {
        contents.draws = Describe().result.estimate.draws;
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

 private:
  // Sets what the tally does not know.
  void Stamp(Estimate& estimate) const {
    estimate.state = latest_.has_writer() && !progress_.stop_reason && !analysis_.plan.imported
                         ? "running"
                         : "stopped";
    estimate.stop_reason = progress_.stop_reason;
    estimate.requests = requests_;
    estimate.subject = SubjectOf(record_, analysis_);
    Label(analysis_, estimate);
    if (estimate.stop_reason == "precision") {
      estimate.stop_target = TargetOf(record_.analysis.plan, record_.analysis.attribute);
      estimate.stop_target->met = Meets(estimate, *estimate.stop_target);
    }
    AddProvenance(provenance(), estimate);
    if (record_.anonymous && record_.sums_version == kAnonymousSumsVersion) {
      Warn(estimate, Warning::kFiguresLacking,
           "This anonymous store is from a release that kept no sums for network, "
           "top_account_share, people by category or the baseline \"ties\", so it has none of "
           "those. The full store can give them.");
    }
    if (!previous_) return;
    Warn(estimate, Warning::kRedrawUnfinished,
         "Accounts that had failed have answered, and a new sample is being drawn with them. "
         "These figures are the earlier sample's, until the crawl has drawn one as large.");
  }

  void RefuseRecount() const {
    const auto setting = FirstDifference(TallySettings(record_.analysis), TallySettings(analysis_));
    RefuseAnonymous(
        store_, record_,
        fmt::format("it cannot be counted again with another {}", setting.value_or("analysis")));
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

std::vector<std::string> StoredCrawl::AttributeNames() {
  return NamingDamage(impl_->name(), [&] { return OwnAttributeNames(impl_->opened().store); });
}

std::shared_ptr<const CategoryTable> StoredCrawl::AttributeNamed(const std::string& name) {
  return NamingDamage(impl_->name(), [&] { return OwnAttribute(impl_->opened().store, name); });
}

std::vector<WeightedClique> StoredCrawl::SampleCliques(std::uint64_t count) {
  return NamingDamage(impl_->name(), [&] {
    return stored::SampleCliques(impl_->opened(), impl_->DescribeFirst().result.estimate, count);
  });
}

void StoredCrawl::Export(const EgonetVisitor& visit) {
  NamingDamage(impl_->name(), [&] {
    const Estimate estimate = impl_->DescribeFirst().result.estimate;
    ExportEgonets(impl_->opened(), NotesOf(estimate, analysis(), impl_->provenance()), visit);
  });
}

Graph StoredCrawl::ExportGraph() {
  Validate(analysis());
  return NamingDamage(impl_->name(), [this] { return GraphOfSample(impl_->opened()); });
}

void StoredCrawl::CopyAnonymously(const std::filesystem::path& destination) {
  NamingDamage(impl_->name(), [&] {
    auto [result, history] = impl_->Describe();
    WriteDeposit(impl_->opened(), std::move(result), history, destination);
  });
}

Result StoredCrawl::Describe() {
  return NamingDamage(impl_->name(), [this] { return impl_->Describe().result; });
}

StoreContents StoredCrawl::Check() { return impl_->Check(); }

Estimate StoredCrawl::Merge(std::span<StoredCrawl> parts, std::span<const NamedEstimate> results) {
  std::vector<Part> all;
  for (StoredCrawl& part : parts) all.push_back({part.impl_->name(), part.Describe()});
  for (const auto& [name, estimate] : results)
    all.push_back({name, {estimate, FiguresFromIntervals(estimate)}});
  RequireMergeable(all);
  // Where "auto" chose differently, all follow the leading part. Their sums serve either choice.
  const Estimator leading =
      all[LeadingPart(all)].result.estimate.estimator == "cc" ? Estimator::kCc : Estimator::kCds;
  std::vector<MergedPart> stores;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Impl& part = *parts[i].impl_;
    Result& result = all[i].result;
    if (!result.estimate.walk && result.estimate.estimator != NameOf(leading))
      result = part.Describe(leading).result;
    stores.push_back({part.opened(), result.estimate});
  }
  Estimate merged = MergeParts(all);
  CompareAccounts(stores, results.size(), merged);
  return merged;
}

}  // namespace cliqued
