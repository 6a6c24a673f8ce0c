#include "crawl/stored/scopes.h"

#include <fmt/core.h>

#include "base/hash.h"
#include "results/composition/recoder.h"
#include "results/merge/subject.h"

namespace cliqued::inline stored {

NamedValues TallySettings(const Analysis& analysis) {
  const CountOptions& counting = analysis.plan.counting;
  std::string categories = analysis.table ? analysis.table->origin() : "the source's categories";
  if (categories.empty()) {
    categories = fmt::format("a table with hash {:016x}", HashText(analysis.table->Encode()));
  }
  const bool limited_first =
      counting.work_limit != 0 && counting.work_limit <= counting.sample_above;
  return {{"estimate.estimator", std::string(NameOf(analysis.plan.estimator))},
          {"cliques.kind", std::string(NameOf(counting.kind))},
          {"cliques.max_order", std::to_string(counting.max_order)},
          {"cliques.sample_above", std::to_string(limited_first ? 0 : counting.sample_above)},
          {"source.attributes", counting.by_composition ? categories : ""},
          {"estimate.drop_ties",
           analysis.plan.drop_ties > 0 ? fmt::format("{}", analysis.plan.drop_ties) : ""},
          {"estimate.recode", TextOf(analysis.recode)}};
}

bool SumsServe(const CrawlRecord& record, const Analysis& analysis) {
  const bool readable = record.sums_version == kSumsVersion ||
                        (record.anonymous && record.sums_version == kAnonymousSumsVersion);
  return readable && TallySettings(record.analysis) == TallySettings(analysis);
}

std::vector<std::pair<std::string, std::string>> SubjectOf(const CrawlRecord& record,
                                                           const Analysis& analysis) {
  NamedValues values = record.sampling_settings;
  values.insert(record.source_settings.begin(), record.source_settings.end());
  values.merge(TallySettings(analysis));
  const std::optional<double> population = analysis.plan.population;
  values["sampling.population"] = population ? fmt::format("{}", *population) : "estimate";
  // Estimates are unbiased whatever the first three are, and the last is made from secrets.
  for (const char* name :
       {"sampling.seed", "sampling.start", "cliques.sample_above", kMaskedSettings})
    values.erase(name);
  std::erase_if(values, [](const auto& setting) { return setting.second.empty(); });
  for (auto& [name, value] : values) {
    const bool telling = (name.starts_with("source.") && name != "source.max_neighbors") ||
                         name == "sampling.frame" || name == "sampling.id_range" ||
                         name == "estimate.recode";
    if (telling) value = SettingDigest(name, value);
  }
  return {values.begin(), values.end()};
}

std::optional<std::string> FirstDifference(const NamedValues& one, const NamedValues& other) {
  // These come first because other settings follow from them.
  for (const char* name : {"source.plugin", "source.path", "sampling.design"}) {
    if (Shown(one, name) != Shown(other, name)) return name;
  }
  for (const NamedValues* values : {&one, &other}) {
    for (const auto& [name, value] : *values) {
      if (Shown(one, name) != Shown(other, name)) return name;
    }
  }
  return std::nullopt;
}

std::string Shown(const NamedValues& values, const std::string& name) {
  const auto found = values.find(name);
  return found == values.end() || found->second.empty() ? "not set" : found->second;
}

}  // namespace cliqued::inline stored
