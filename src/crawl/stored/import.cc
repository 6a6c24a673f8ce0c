#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "cliqued/crawl/stored_crawl.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/forget.h"
#include "crawl/stored/import_profile.h"
#include "crawl/stored/provenance.h"
#include "crawl/stored/recount.h"
#include "crawl/stored/sample_notes.h"
#include "crawl/stored/scopes.h"
#include "results/warnings.h"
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
  if (const std::uint64_t cap = MaxNeighborsIn(facts.notes)) {
    stated["source.max_neighbors"] = std::to_string(cap);
  }
  return stated;
}

// Exports of 7baa4f5 do not say that they have pseudonyms, which are 14 random letters.
bool HasUnstatedPseudonyms(const Egonet& egonet) {
  const auto is_pseudonym = [](const std::string& id) {
    return id.size() == 14 && id.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == id.npos;
  };
  return egonet.sample && egonet.sample->replacement && egonet.sample->pseudonyms.empty() &&
         !egonet.alters.empty() && is_pseudonym(egonet.ego) &&
         std::ranges::all_of(egonet.alters, is_pseudonym);
}

// Egonets are written beyond the saved count, where nothing reads them, and one last write moves
// the count. So an import of any size is atomic.
class Importer {
 public:
  Importer(const std::filesystem::path& path, bool labeled)
      : store_(Store::OpenToWrite(path)),
        labeled_(labeled),
        progress_(GetProgress(store_)),
        erased_(store_) {
    if (std::optional<CrawlRecord> saved = GetRecord(store_)) {
      if (!saved->analysis.plan.imported) {
        throw InputError(fmt::format(
            "the store {} holds a crawl, which egonets from elsewhere cannot join; give "
            "store.path a new folder",
            path.string()));
      }
      RefuseAnonymous(store_, *saved, "egonets cannot be added to it");
      record_ = std::move(*saved);
      provenance_ = GetProvenance(store_, /*from_network=*/false);
      ReadImported(store_, {}, progress_.turns, [&](const Egonet& egonet) { held_.Add(egonet); });
    }
    next_ = progress_.turns;
    EraseUncommitted();
  }

  void Add(Egonet egonet) {
    const bool labeled = labeled_ && (!egonet.sample || egonet.sample->labeled);
    if (!LeaveOut(erased_, labeled, egonet)) return;
    const NamedValues traits = {
        {"labels", labeled ? "with" : "without"},
        {"weights", egonet.weight ? "with" : "without"},
        {"inclusion probabilities", egonet.inclusion_probability ? "with" : "without"}};
    if (next_ == 0) Describe(egonet, labeled, traits);
    RequireSameNames(egonet);
    RequireSameDesign(egonet, traits);
    if (egonet.sample && egonet.sample->notes != notes_) TakeNotes(egonet.sample->notes);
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
    const std::string held_attribute = std::exchange(analysis.attribute, notes_["attribute"]);
    adjust(analysis);
    if (!held_.empty() && !analysis.table) RequireSameAttribute(held_attribute, analysis.attribute);
    if (analysis.attribute.empty()) analysis.attribute = held_attribute;
    WarnOfSample();
    LeaveOut(erased_, analysis);
    Validate(record_.analysis);
    PutRecord(batch_, record_);
    PutProgress(batch_, {.turns = next_});
    PutCaveats(batch_, provenance_);
    if (provenance_.fetched) PutDates(batch_, *provenance_.fetched);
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
                     facts.weights == Weights::kDraw, facts.mean_weight,
                     facts.replacement.has_value()};
    const bool weighted =
        first.inclusion_probability || (first.weight && facts.weights != Weights::kEqual);
    plan.sampling.design = weighted ? Design::kWeighted : Design::kUniform;
    plan.sampling.replacement = facts.replacement.value_or(true);
    plan.population = facts.population;
  }

  // One person under two names would count twice, and so would each of that person's cliques.
  void RequireSameNames(const Egonet& egonet) {
    if (egonet.sample && !egonet.sample->pseudonyms.empty()) {
      pseudonyms_ = egonet.sample->pseudonyms;
    } else if (added_.empty() || !pseudonyms_.starts_with('?')) {
      pseudonyms_ = HasUnstatedPseudonyms(egonet) ? fmt::format("?{}", progress_.turns) : "";
    }
    if (next_ == 0) record_.source_settings[kPseudonymsFact] = pseudonyms_;
    if (record_.source_settings[kPseudonymsFact] == pseudonyms_) return;
    throw InputError(fmt::format(
        "these egonets cannot join the others in the store {}: every export with --pseudonyms "
        "renames all accounts, so those that both samples met would count twice. Import each into "
        "a store of its own. To pool the crawls, merge their stores or their anonymous backups",
        store_.folder().string()));
  }

  void TakeNotes(const NamedValues& notes) {
    notes_ = notes;
    if (!notes_taken_.insert(notes).second) return;
    Include(ProvenanceIn(notes), provenance_);
    record_.analysis.max_neighbors =
        std::max(record_.analysis.max_neighbors, MaxNeighborsIn(notes));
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
    if (recoded) {
      LogWarning(contrast);
      Warn(NoticeOf(Warning::kCodedDifferently, "No category is in both imports."));
    }
  }

  void WarnOfSample() {
    constexpr double kMostScaleRatio = 3;
    if (const auto coding = added_.CodingWarning(); coding && !record_.analysis.table)
      Warn(*coding);
    if (from_walk_) {
      Warn(NoticeOf(
          Warning::kDrawnByWalk,
          "These egos were drawn by a walk, but are taken as independent draws, so intervals may "
          "be too narrow. The walk's own store gives a better estimate."));
    }
    if (held_.empty() || record_.analysis.plan.imported->draw_weights) return;
    const double ratio = added_.mean_inverse_weight() / held_.mean_inverse_weight();
    if (std::max(ratio, 1 / ratio) < kMostScaleRatio) return;
    Warn(NoticeOf(
        Warning::kWeightsDiffer,
        fmt::format("An ego of a later import stands for {:.3g} times as many people as an "
                    "earlier one. If the weights are on different scales, put them on one and "
                    "import into a new store.",
                    ratio)));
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
  const ErasedAccounts erased_;
  std::uint64_t next_ = 0;
  Batch batch_;
  ImportProfile held_;
  ImportProfile added_;
  bool from_walk_ = false;
  std::string pseudonyms_;  // Of the latest egonet, as are the notes.
  NamedValues notes_;
  std::set<NamedValues> notes_taken_;
  Provenance provenance_;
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
