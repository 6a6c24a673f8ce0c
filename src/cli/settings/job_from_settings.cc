#include "cli/settings/job_from_settings.h"

#include <filesystem>

#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/fetch_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cli/settings/plan_from_settings.h"
#include "cliqued/base/error.h"
#include "formats/sampling_frame.h"
#include "results/composition/composition_book.h"

namespace cliqued {
namespace {

// The graph's own fingerprint covers every setting that says how to read it.
void UseFile(const Settings& settings, CrawlJob& job) {
  const std::string path = settings.Text("source.path");
  job.graph = std::make_shared<Graph>(LoadGraph(path, settings));
  job.analysis.attribute = AttributeNameFrom(settings);
  job.graph_gives_population = KnowsPopulationFromFile(settings);
  job.analysis.source = std::filesystem::path(path).filename();
  job.analysis.max_neighbors = settings.OptionalInteger("source.max_neighbors").value_or(0);
  job.source_settings = {{"source.plugin", "file"},
                         {"source.max_neighbors", std::to_string(job.analysis.max_neighbors)}};
}

void UseNetwork(const Settings& settings, CrawlJob& job) {
  job.fetch = FetchOptionsFromSettings(settings);
  job.source_settings = SampleDefiningSourceSettings(settings);
  const NetworkDefaults limits = LimitsOf(job.fetch);
  job.analysis.source = limits.name;
  if (job.analysis.source == "http") job.analysis.source = "a network crawled over HTTP";
  job.analysis.max_neighbors = limits.max_neighbors;
  job.analysis.plan.counting.by_composition =
      settings.Has("source.attribute") ||
      (limits.name == "http" && settings.Has("source.http.attribute"));
  const bool asked_for = job.fetch.plugin_settings.contains("attribute") ||
                         settings.IsSet("source.http.attribute") || !job.analysis.recode.empty();
  if (!asked_for) job.fetch.max_categories = kMostCategoriesInCliques - 1;
  UseAttributeTable(settings, job.analysis);
}

}  // namespace

CrawlJob JobFromSettings(const Settings& settings) {
  CrawlJob job = {.store = settings.Text("store.path"),
                  .analysis = {.plan = PlanFromSettings(settings),
                               .attribute = settings.OptionalText("source.attribute").value_or(""),
                               .recode = RecodingFrom(settings).value_or(Recoding())},
                  .max_requests = settings.OptionalInteger("stop.requests"),
                  .cache_bytes = settings.Integer("store.cache_mb") << 20};
  job.sampling_settings = SampleDefiningSettings(settings, job.analysis.plan);
  job.keep_sample_above = !settings.IsSet("cliques.sample_above");
  if (settings.Has("source.exclude")) {
    job.excluded = ReadIds(settings.Text("source.exclude"), ReadOptionsFrom(settings));
  }
  if (settings.Has("stop.duration")) {
    job.max_seconds = std::chrono::duration<double>(settings.Duration("stop.duration")).count();
  }
  if (settings.Text("source.plugin") == "file") {
    UseFile(settings, job);
  } else {
    UseNetwork(settings, job);
  }
  return job;
}

ServerOptions ServerOptionsFrom(const Settings& settings) {
  ServerOptions options{.listen = settings.OptionalText("server.listen").value_or("")};
  if (settings.Has("server.socket")) {
    options.socket = settings.Text("server.socket");
  } else if (settings.Has("store.path")) {
    options.socket = std::filesystem::path(settings.Text("store.path")) / "cliqued.sock";
  } else {
    throw InputError("name the daemon's settings file, or give --socket or --store");
  }
  Validate(options);
  return options;
}

}  // namespace cliqued
