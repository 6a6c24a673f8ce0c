#pragma once

#include "cli/settings/settings.h"
#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/report/render.h"

namespace cliqued {

// Takes the settings that change how cliques are counted, but not the counts.
void UseCountingEffort(const Settings& settings, CrawlPlan& plan);

// Gives the analysis the table source.attributes, if that is set.
void UseAttributeTable(const Settings& settings, Analysis& analysis);

// Changes a store's analysis where the user has set something, and keeps the rest.
void Reanalyze(const Settings& settings, Analysis& analysis);

// The store at store.path, with its analysis so changed.
StoredCrawl OpenStoredCrawl(const Settings& settings);
StoredCrawl OpenStoredCrawl(const Settings& settings, const std::string& store);

ReportContext ContextOf(const Analysis& analysis, History history);

}  // namespace cliqued
