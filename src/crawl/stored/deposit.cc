#include "crawl/stored/deposit.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "crawl/stored/categories_read.h"
#include "crawl/stored/questions.h"
#include "crawl/stored/scopes.h"
#include "results/anonymize.h"
#include "results/composition/recoder.h"
#include "results/json/result_json.h"
#include "results/merge/subject.h"
#include "results/targets.h"
#include "tally/targets.h"

namespace cliqued::inline stored {
namespace {

constexpr const char* kResultKey = "mresult";

// The accounts read in each category of the result, as far as that decides whether it is named.
// Without lists, only the draws show them, and an account may have been drawn again and again.
AccountsRead AccountsReadIn(const OpenedStore& opened, const Estimate& estimate) {
  AccountsRead read;
  if (!opened.record.anonymous) {
    const Recoder recoder(opened.analysis.recode);
    for (const auto& [category, count] : CountCategoriesRead(opened, kLeastNamedAccounts))
      read[std::string(recoder(category))] += count;
    return read;
  }
  for (const auto& [category, cell] : estimate.population_by_category) {
    const double least = cell.count.low.value_or(cell.share_low.value_or(0) * estimate.lists);
    read[category] = IsCensus(estimate) ? least : std::min<double>(cell.draws, least);
  }
  return read;
}

// The kind of source, and not its file or host.
std::string SourceOf(const CrawlRecord& record) {
  if (record.analysis.plan.imported) return "imported egonets";
  if (record.source_settings.contains("source.path")) return "a graph file";
  const std::string plugin = Shown(record.source_settings, "source.plugin");
  return plugin != "http" && plugin.find_first_of("/. ") == std::string::npos ? plugin : "an API";
}

// Only what is named here is copied, so that a new setting stays private.
CrawlRecord RecordOfDeposit(const Analysis& analysis, const Estimate& estimate) {
  const CrawlPlan& plan = analysis.plan;
  const SamplingPlan& sampling = plan.sampling;
  return {.analysis = {.plan = {.sampling = {.design = sampling.design,
                                             .unit = sampling.unit,
                                             .seed = sampling.seed,
                                             .chains = sampling.chains,
                                             .burn_in = sampling.burn_in,
                                             .thin = sampling.thin,
                                             .lag = sampling.lag,
                                             .replacement = sampling.replacement},
                                .imported = plan.imported,
                                .counting = plan.counting,
                                .estimator = plan.estimator,
                                .confidence = plan.confidence,
                                .population = plan.population,
                                .stop = plan.stop,
                                .size_groups = plan.size_groups,
                                .baseline = plan.baseline,
                                .drop_ties = plan.drop_ties},
                       .source = estimate.source,
                       .attribute = analysis.attribute,
                       .max_neighbors = analysis.max_neighbors},
          .anonymous = true};
}

// The first setting in which the analysis asks for other figures than the deposit has.
std::optional<std::string> OtherFigures(const OpenedStore& opened, const Estimate& estimate) {
  const NamedValues subject(estimate.subject.begin(), estimate.subject.end());
  const NamedValues made = TallySettings(opened.record.analysis);
  for (const auto& [name, value] : TallySettings(opened.analysis)) {
    if (value != made.at(name) && SettingDigest(name, value) != Shown(subject, name)) return name;
  }
  const CrawlPlan& asked = opened.analysis.plan;
  const CrawlPlan& plan = opened.record.analysis.plan;
  const Analysis& analysis = opened.analysis;
  if (asked.baseline != plan.baseline) return "estimate.baseline";
  if (analysis.within && analysis.within->name != estimate.assumptions.within)
    return "estimate.within";
  for (const NamedAttribute& other : analysis.more_attributes) {
    if (std::ranges::count(estimate.more_attributes, other.name, &AttributeFigures::attribute) == 0)
      return "source.attribute";
  }
  if (asked.population != plan.population) return "sampling.population";
  if (asked.size_groups != plan.size_groups) return "estimate.size_groups";
  if (asked.sampling.replacement != plan.sampling.replacement) return "sampling.replacement";
  return std::nullopt;
}

}  // namespace

bool IsDeposit(const Store& store) { return store.Get(kResultKey).has_value(); }

void WriteDeposit(const OpenedStore& opened, Result result, const History& history,
                  const std::filesystem::path& destination) {
  if (!IsDeposit(opened.store)) {
    std::vector<AccountsRead> read = {AccountsReadIn(opened, result.estimate)};
    for (const NamedAttribute& attribute : opened.analysis.more_attributes) {
      const Analysis other = WithAttribute(opened.analysis, attribute);
      read.push_back(
          AccountsReadIn({opened.store, opened.record, other, opened.turns}, result.estimate));
    }
    Anonymize(read, result);
    result.estimate.source = SourceOf(opened.record);
  }
  Batch batch;
  PutRecord(batch, RecordOfDeposit(opened.analysis, result.estimate));
  PutHistory(batch, history);
  batch.Put(kResultKey, EncodeResult(result));
  Store scratch = Store::OpenScratch();
  scratch.Write(batch);
  scratch.CopyTo(destination);
}

std::optional<Result> ReadDeposit(const OpenedStore& opened) {
  const std::optional<std::string> bytes = opened.store.Get(kResultKey);
  if (!bytes) return std::nullopt;
  Result result = DecodeResult(*bytes);
  Estimate& estimate = result.estimate;
  if (const std::optional<std::string> setting = OtherFigures(opened, estimate)) {
    RefuseAnonymous(opened.store, opened.record,
                    fmt::format("it cannot be counted again with another {}", *setting));
  }
  const Precision made = estimate.precision;
  const double confidence = std::exchange(estimate.confidence, opened.analysis.plan.confidence);
  SetTargets(opened.analysis.plan.stop, estimate.precision);
  if (estimate.precision != made || estimate.confidence != confidence) Restate(result);
  return result;
}

}  // namespace cliqued::inline stored
