#include "cli/settings/analysis_from_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>

#include "base/log.h"
#include "cli/settings/attributes_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/settings/table_fit.h"

namespace cliqued {
namespace {

void Recount(const Settings& settings, CrawlPlan& plan) {
  const CountOptions given = CountOptionsFrom(settings);
  if (settings.IsSet("cliques.kind")) plan.counting.kind = given.kind;
  if (settings.IsSet("cliques.max_order")) plan.counting.max_order = given.max_order;
  if (settings.IsSet("cliques.sample_above")) plan.counting.sample_above = given.sample_above;
  UseCountingEffort(settings, plan);
}

void Reestimate(const Settings& settings, CrawlPlan& plan) {
  if (settings.IsSet("estimate.estimator")) plan.estimator = EstimatorFrom(settings);
  if (settings.IsSet("estimate.confidence"))
    plan.confidence = settings.Number("estimate.confidence");
  if (settings.IsSet("sampling.population")) plan.population = PopulationFrom(settings);
  if (settings.IsSet("stop.relative_error")) {
    plan.stop.relative_error = settings.Number("stop.relative_error");
  }
  if (settings.IsSet("stop.margin")) plan.stop.margin = settings.Number("stop.margin");
  if (settings.IsSet("stop.sizes")) plan.stop.sizes = StopSizesFrom(settings);
  if (settings.IsSet("estimate.size_groups")) plan.size_groups = SizeGroupsFrom(settings);
  if (settings.IsSet("estimate.baseline")) plan.baseline = settings.Text("estimate.baseline");
  if (settings.IsSet("estimate.drop_ties")) plan.drop_ties = settings.Number("estimate.drop_ties");
  if (plan.imported && settings.IsSet("sampling.replacement")) {
    plan.sampling.replacement = settings.Bool("sampling.replacement");
    plan.imported->replacement_stated = true;
  }
}

// A settings file may say anything of how to crawl, but the sample is drawn. Seeds and start
// accounts are passed over, since the crawls of a merge share one file.
void WarnOfSettingsTooLate(const Settings& settings, const Analysis& analysis) {
  const SamplingPlan& sampling = analysis.plan.sampling;
  const auto steps = [](std::optional<std::uint64_t> given) {
    return given ? std::to_string(*given) : "unset";
  };
  const std::map<std::string, std::string> crawled = {
      {"source.max_neighbors", std::to_string(analysis.max_neighbors)},
      {"sampling.design", std::string(NameOf(sampling.design))},
      {"sampling.unit", std::string(NameOf(sampling.unit))},
      {"sampling.replacement", sampling.replacement ? "true" : "false"},
      {"sampling.chains", std::to_string(sampling.chains)},
      {"sampling.burn_in", steps(sampling.burn_in)},
      {"sampling.thin", steps(sampling.thin)},
      {"sampling.lag", steps(sampling.lag)}};
  for (const auto& [key, value] : crawled) {
    if (!settings.IsSet(key) || settings.Text(key) == value) continue;
    LogWarning(
        fmt::format("{} = {} is ignored: the sample was drawn with {}, and only a new crawl "
                    "can change that",
                    key, settings.Text(key), value));
  }
}

// Makes source.attribute the analysis's, if it is among those that came with the store's lists.
void UseKeptAttribute(const Settings& settings, StoredCrawl& crawl) {
  Analysis& analysis = crawl.analysis();
  const std::string name = settings.OptionalText("source.attribute").value_or(analysis.attribute);
  if (name == analysis.attribute || settings.Has("source.attributes")) return;
  analysis.table = crawl.AttributeNamed(name);
  if (!analysis.table) {
    std::vector<std::string> names = crawl.AttributeNames();
    if (!analysis.attribute.empty() && std::ranges::count(names, analysis.attribute) == 0) {
      names.push_back(analysis.attribute);
    }
    settings.Reject("source.attribute",
                    fmt::format("is not an attribute that the store holds{}{}; give a table that "
                                "has it in source.attributes",
                                names.empty() ? "" : ", which are ", fmt::join(names, ", ")));
  }
  analysis.attribute = name;
  analysis.recode.clear();
  analysis.plan.counting.by_composition = true;
}

}  // namespace

void UseCountingEffort(const Settings& settings, CrawlPlan& plan) {
  if (settings.IsSet("cliques.work_limit"))
    plan.counting.work_limit = settings.Integer("cliques.work_limit");
  plan.counting.kernel = settings.Text("cliques.kernel");
  plan.threads = CountThreadsFrom(settings);
}

void UseAttributeTable(const Settings& settings, Analysis& analysis) {
  Categories categories;
  const std::optional<AttributeTable> table = LoadAttributeTable(settings, categories);
  if (!table) return;
  analysis.table = std::make_shared<CategoryTable>(table->Rows(), categories);
  analysis.plan.counting.by_composition = true;
  analysis.attribute = AttributeNameFrom(settings);
}

void Reanalyze(const Settings& settings, Analysis& analysis) {
  Recount(settings, analysis.plan);
  Reestimate(settings, analysis.plan);
  WarnOfSettingsTooLate(settings, analysis);
  UseAttributeTable(settings, analysis);
  analysis.recode = RecodingFrom(settings).value_or(analysis.recode);
}

StoredCrawl OpenStoredCrawl(const Settings& settings) {
  return OpenStoredCrawl(settings, settings.Text("store.path"));
}

StoredCrawl OpenStoredCrawl(const Settings& settings, const std::string& store) {
  StoredCrawl crawl(store);
  UseKeptAttribute(settings, crawl);
  Reanalyze(settings, crawl.analysis());
  UseFurtherAttributes(settings, settings.OptionalText("source.path"), crawl.analysis());
  RequireAttributesFit(settings, crawl.analysis(), store);
  return crawl;
}

ReportContext ContextOf(const Analysis& analysis, History history) {
  return {analysis.max_neighbors, std::move(history)};
}

}  // namespace cliqued
