#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "cliqued/crawl/stored_crawl.h"
#include "crawl/stored/scopes.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/import_profile.h"
#include "crawl/stored/recount.h"
#include "store/records.h"

namespace cliqued {
namespace {

constexpr std::size_t kBatchBytes = std::size_t{8} << 20;

using Weights = SampleFacts::Weights;

// The facts that an egonet states, as messages show them.
NamedValues StatedFacts(const Egonet& egonet) {
  const SampleFacts facts = egonet.sample.value_or(SampleFacts());
  NamedValues stated;
  if (facts.weights == Weights::kEqual && egonet.weight.value_or(1) != 1) {
    throw InputError(R"("sample" says that the weights are equal, but "weight" is not 1)");
  }
  if (facts.weights != Weights::kUnstated) {
    stated["the kind of weight"] = facts.weights == Weights::kEqual  ? "equal"
                                   : facts.weights == Weights::kDraw ? "draw"
                                                                     : "design";
  }
  if (facts.replacement) stated["replacement"] = *facts.replacement ? "true" : "false";
  if (facts.population) stated["the population"] = fmt::format("{}", *facts.population);
  if (facts.mean_weight) stated["the mean weight"] = fmt::format("{}", *facts.mean_weight);
  return stated;
}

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
      RefuseAnonymous(store_, *saved, "egonets cannot be added to it");
      record_ = std::move(*saved);
      ReadImported(store_, {}, progress_.turns, [&](const Egonet& egonet) { held_.Add(egonet); });
    }
    next_ = progress_.turns;
    EraseUncommitted();
  }

  void Add(const Egonet& egonet) {
    const bool labeled = labeled_ && (!egonet.sample || egonet.sample->labeled);
    const NamedValues traits = {
        {"labels", labeled ? "with" : "without"},
        {"weights", egonet.weight ? "with" : "without"},
        {"inclusion probabilities", egonet.inclusion_probability ? "with" : "without"}};
    if (next_ == 0) Describe(egonet, labeled, traits);
    RequireSameDesign(egonet, traits);
    held_.RequireNewOrRedrawn(egonet, labeled);
    added_.AddOrRefuse(egonet);
    from_walk_ = from_walk_ || (egonet.sample && egonet.sample->walk);
    if (!egonet.categories.empty()) record_.analysis.plan.counting.by_composition = true;
    batch_.Put(NumberedKey(kEgonetPrefix, next_++), EncodeEgonet(egonet));
    if (batch_.bytes() >= kBatchBytes) store_.Write(std::exchange(batch_, {}));
  }

  ImportCounts Commit(const std::function<void(Analysis&)>& adjust) {
    if (added_.empty()) throw InputError("there are no egonets to import");
    held_.RequireOtherDraws(added_);
    Analysis& analysis = record_.analysis;
    const std::string held_attribute = std::exchange(analysis.attribute, {});
    adjust(analysis);
    if (!held_.empty() && !analysis.table) RequireSameAttribute(held_attribute, analysis.attribute);
    if (analysis.attribute.empty()) analysis.attribute = held_attribute;
    WarnOfSample();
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
  void Describe(const Egonet& first, bool labeled, const NamedValues& traits) {
    const SampleFacts facts = first.sample.value_or(SampleFacts());
    record_.sampling_settings = traits;
    record_.analysis.source = "imported egonets";
    CrawlPlan& plan = record_.analysis.plan;
    plan.imported = {labeled, first.inclusion_probability.has_value(),
                     facts.weights == Weights::kDraw, facts.mean_weight};
    const bool weighted =
        first.inclusion_probability || (first.weight && facts.weights != Weights::kEqual);
    plan.sampling.design = weighted ? Design::kWeighted : Design::kUniform;
    plan.sampling.replacement = facts.replacement.value_or(true);
    plan.population = facts.population;
  }

  void RequireSameDesign(const Egonet& egonet, const NamedValues& traits) {
    const std::string store = store_.folder().string();
    if (const auto trait = FirstDifference(record_.sampling_settings, traits)) {
      throw InputError(fmt::format("egonets {1} {0} cannot join those {2} {0} in the store {3}",
                                   *trait, traits.at(*trait), record_.sampling_settings.at(*trait),
                                   store));
    }
    for (const auto& [fact, value] : StatedFacts(egonet)) {
      const std::string& earlier = record_.source_settings.emplace(fact, value).first->second;
      if (earlier == value) continue;
      throw InputError(fmt::format(
          "these egonets are not of one sample with the others in the store {}: {} is {} here and "
          "{} there",
          store, fact, value, earlier));
    }
    if (egonet.inclusion_probability && !held_.empty()) {
      throw InputError(fmt::format(
          "the store {} holds a sample with inclusion probabilities, which stands for the whole "
          "population already, so another would count it twice. Import both at once into a new "
          "store, with each ego's chance of being in either: 1 - (1 - p1)(1 - p2) for independent "
          "samples, and its own for separate strata",
          store));
    }
  }

  // A name is empty if it was not given.
  void RequireSameAttribute(const std::string& held_name, const std::string& name) {
    const std::set<std::string> held = held_.categories();
    const std::set<std::string> added = added_.categories();
    const auto described = [](const std::string& attribute, const std::set<std::string>& codes) {
      if (codes.empty()) return std::string("no attribute");
      return fmt::format("{} ({})", attribute.empty() ? "an attribute" : attribute,
                         ShownCodes(codes));
    };
    const std::string contrast =
        fmt::format("the egonets in the store {} have {}, and these have {}",
                    store_.folder().string(), described(held_name, held), described(name, added));
    const bool renamed = !held_name.empty() && !name.empty() && held_name != name;
    const bool recoded = AreOtherCodes(held, added);
    if (renamed || held.empty() != added.empty() || (recoded && name.empty())) {
      throw InputError(contrast +
                       "; import each with the same --attribute, or into a store of its own");
    }
    if (recoded) Warn({"coded_differently", "No category is in both imports: " + contrast + "."});
  }

  void WarnOfSample() {
    constexpr double kMostScaleRatio = 3;
    if (const auto coding = added_.CodingWarning(); coding && !record_.analysis.table)
      Warn(*coding);
    if (from_walk_) {
      Warn({std::string(kDrawnByWalkCode),
            "These egos were drawn by a walk, but are taken as independent draws, so intervals may "
            "be too narrow. The walk's own store gives a better estimate."});
    }
    if (held_.empty() || record_.analysis.plan.imported->draw_weights) return;
    const double ratio = added_.mean_inverse_weight() / held_.mean_inverse_weight();
    if (std::max(ratio, 1 / ratio) < kMostScaleRatio) return;
    Warn({"weights_differ",
          fmt::format("An ego of a later import stands for {:.3g} times as many people as an "
                      "earlier one. If the weights are on different scales, put them on one and "
                      "import into a new store.",
                      ratio)});
  }

  // Every report of the store repeats it.
  void Warn(const Notice& warning) {
    LogWarning(warning.message);
    std::vector<Notice>& kept = record_.analysis.plan.warnings;
    if (std::ranges::count(kept, warning.code, &Notice::code) == 0) kept.push_back(warning);
  }

  Store store_;
  const bool labeled_;
  CrawlRecord record_;
  Progress progress_;
  std::uint64_t next_ = 0;
  Batch batch_;
  ImportProfile held_;
  ImportProfile added_;
  bool from_walk_ = false;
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
