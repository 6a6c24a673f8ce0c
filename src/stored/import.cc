#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cliqued/graph/error.h"
#include "cliqued/live/stored_crawl.h"
#include "cliqued/store/records.h"
#include "crawl_record.h"
#include "damage.h"

namespace cliqued {
namespace {

constexpr std::size_t kBatchBytes = std::size_t{8} << 20;

// Egonets are written beyond the saved count, where nothing reads them, and one last write moves
// the count. So an import of any size is atomic.
class Importer {
 public:
  Importer(const std::filesystem::path& path, bool labeled)
      : store_(Store::OpenToWrite(path)), labeled_(labeled), progress_(GetProgress(store_)) {
    if (std::optional<CrawlRecord> saved = GetRecord(store_)) {
      if (!saved->analysis.plan.imported) {
        throw InputError(fmt::format(
            "the store {} holds a crawl, which egonets from elsewhere cannot join; give "
            "store.path a new folder",
            path.string()));
      }
      record_ = std::move(*saved);
    }
    next_ = progress_.turns;
    EraseUncommitted();
  }

  void Add(const Egonet& egonet) {
    const NamedValues traits = {
        {"labels", labeled_ ? "with" : "without"},
        {"weights", egonet.weight ? "with" : "without"},
        {"inclusion probabilities", egonet.inclusion_probability ? "with" : "without"}};
    if (next_ == 0) Describe(egonet, traits);
    if (const auto trait = FirstDifference(record_.sampling_settings, traits)) {
      throw InputError(fmt::format("egonets {1} {0} cannot join those {2} {0} in the store {3}",
                                   *trait, traits.at(*trait), record_.sampling_settings.at(*trait),
                                   store_.folder().string()));
    }
    if (!egonet.categories.empty()) record_.analysis.plan.counting.by_composition = true;
    batch_.Put(NumberedKey(kEgonetPrefix, next_++), EncodeEgonet(egonet));
    if (batch_.bytes() >= kBatchBytes) store_.Write(std::exchange(batch_, {}));
  }

  ImportCounts Commit(const std::function<void(Analysis&)>& adjust) {
    if (next_ == progress_.turns) throw InputError("there are no egonets to import");
    adjust(record_.analysis);
    Validate(record_.analysis);
    PutRecord(batch_, record_);
    PutProgress(batch_, {.turns = next_});
    store_.Write(batch_);
    const std::uint64_t before = std::exchange(progress_.turns, next_);
    store_.Sync();
    return {next_ - before, next_};
  }

  void EraseUncommitted() {
    Batch batch;
    store_.Scan({&kEgonetPrefix, 1}, NumberedKey(kEgonetPrefix, progress_.turns),
                [&](std::string_view key, std::string_view) {
                  batch.Erase(std::string(key));
                  return true;
                });
    store_.Write(batch);
  }

 private:
  void Describe(const Egonet& first, const NamedValues& traits) {
    record_.sampling_settings = traits;
    record_.analysis.source = "imported egonets";
    CrawlPlan& plan = record_.analysis.plan;
    plan.imported = {labeled_, first.inclusion_probability.has_value()};
    plan.sampling.design =
        first.weight || first.inclusion_probability ? Design::kWeighted : Design::kUniform;
  }

  Store store_;
  const bool labeled_;
  CrawlRecord record_;
  Progress progress_;
  std::uint64_t next_ = 0;
  Batch batch_;
};

}  // namespace

ImportCounts ImportEgonets(const std::filesystem::path& store, bool labeled,
                           const std::function<void(const EgonetVisitor& add)>& read,
                           const std::function<void(Analysis&)>& adjust) {
  Importer importer = NamingDamage(store, [&] { return Importer(store, labeled); });
  try {
    read([&](const Egonet& egonet) { importer.Add(egonet); });
    return importer.Commit(adjust);
  } catch (const InputError&) {
    importer.EraseUncommitted();
    throw;
  }
}

}  // namespace cliqued
