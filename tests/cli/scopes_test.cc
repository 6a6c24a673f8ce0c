#include "crawl/stored/scopes.h"

#include <gtest/gtest.h>

#include "cli/settings/job_from_settings.h"
#include "cli/settings/plan_from_settings.h"
#include "cli/settings/settings.h"

namespace cliqued {
namespace {

// A valid value that is not the default, or nothing for a key that names a file or needs others.
std::optional<std::string> OtherValue(const Key& key) {
  static const std::map<std::string_view, std::string> kSpecial = {
      {"sampling.design", "mhrw"},     {"sampling.start", "8"},
      {"estimate.size_groups", "2-5"}, {"stop.sizes", "2-5"},
      {"source.url", "http://b/{id}"}, {"source.http.neighbors", "/other"},
      {"source.http.next", "/other"}};
  if (kSpecial.contains(key.name)) return kSpecial.at(key.name);
  if (key.name == "sampling.replacement" || key.name.ends_with('*')) return std::nullopt;
  if (key.type == KeyType::kInteger) return "7";
  if (key.type == KeyType::kDuration) return "7s";
  if (key.type == KeyType::kNumber) return key.max <= 1 ? "0.7" : "7";
  if (key.type == KeyType::kBool) return key.default_value == "true" ? "false" : "true";
  const bool of_this_crawl = !key.name.starts_with("source.");
  if (key.type == KeyType::kText && of_this_crawl && !key.choices.empty()) {
    return std::string(key.choices.back());
  }
  return std::nullopt;
}

TEST(Scopes, SayWhatAChangeOfEachKeyDoes) {
  Settings settings;
  for (const auto& [key, value] : {std::pair("source.plugin", CLIQUED_HTTP_PLUGIN),
                                   {"source.url", "http://a/{id}"},
                                   {"sampling.start", "0"},
                                   {"store.path", "unused"}}) {
    settings.Set(key, value, "--set");
  }
  const CrawlJob before = JobFromSettings(settings);
  int tried = 0;
  for (const auto& [name, key] : AllKeys()) {
    const std::optional<std::string> value = OtherValue(key);
    if (!value || (!key.designs.empty() && key.designs.front() != "rw")) continue;
    Settings changed = settings;
    changed.Set(name, *value, "--set");
    const CrawlJob after = JobFromSettings(changed);
    const Scope found = after.source_settings != before.source_settings       ? Scope::kSource
                        : after.sampling_settings != before.sampling_settings ? Scope::kSample
                        : SumsServe({before.analysis}, after.analysis)        ? Scope::kView
                                                                              : Scope::kSums;
    // These two say how a file is read, and a limit on work may end a count before it is sampled.
    if (name == "source.directed" || name == "source.header" || name == "cliques.work_limit")
      continue;
    EXPECT_EQ(NameOf(found), NameOf(key.scope)) << name;
    ++tried;
  }
  EXPECT_GT(tried, 30);
}

TEST(Defaults, AreTheSameInTheLibraryAndTheProgram) {
  const auto encoded = [](const CrawlPlan& plan) {
    Store store = Store::OpenScratch();
    Batch batch;
    PutRecord(batch, {.analysis = {.plan = plan}});
    store.Write(batch);
    return store.Get("mcrawl").value();
  };
  EXPECT_EQ(encoded(PlanFromSettings(Settings())), encoded(CrawlPlan()));
}

}  // namespace
}  // namespace cliqued
