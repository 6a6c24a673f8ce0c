// Uses every declaration that release 0.1.0 gave with cliqued::live. No line may change.

#include <cliqued/live/analysis.h>
#include <cliqued/live/category_table.h>
#include <cliqued/live/live_crawl.h>
#include <cliqued/live/stored_crawl.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // live/analysis.h
  Fields<Analysis, CrawlPlan, std::shared_ptr<const CategoryTable>, std::string, std::string,
         std::uint64_t>(&Analysis::plan, &Analysis::table, &Analysis::source, &Analysis::attribute,
                        &Analysis::max_neighbors);
  Function<void(const Analysis&)>(&Validate);

  // live/category_table.h
  Copies<CategoryTable>();
  static_assert(std::is_same_v<CategoryTable::Row, std::pair<AccountKey, CategoryId>>);
  Constructor<CategoryTable, std::span<const CategoryTable::Row>, const Categories&>();
  Method<CategoryTable, std::string() const>(&CategoryTable::Encode);
  Function<CategoryTable(std::string_view)>(&CategoryTable::Decode);
  Method<CategoryTable, std::string_view(AccountKey) const>(&CategoryTable::CategoryOf);

  // live/live_crawl.h
  static_assert(std::is_same_v<NamedValues, std::map<std::string, std::string>>);
  Constant<std::size_t>(kDefaultCacheBytes);
  Fields<CrawlJob, std::filesystem::path, Analysis, NamedValues, NamedValues, bool, bool,
         std::shared_ptr<const Graph>, bool, FetchOptions, std::optional<std::uint64_t>,
         std::optional<double>, std::size_t>(
      &CrawlJob::store, &CrawlJob::analysis, &CrawlJob::source_settings,
      &CrawlJob::sampling_settings, &CrawlJob::source_moved, &CrawlJob::recount, &CrawlJob::graph,
      &CrawlJob::graph_gives_population, &CrawlJob::fetch, &CrawlJob::max_requests,
      &CrawlJob::max_seconds, &CrawlJob::cache_bytes);
  static_assert(std::is_convertible_v<LiveCrawl*, CrawlControl*>);
  Constructor<LiveCrawl, CrawlJob>();
  Method<LiveCrawl, void()>(&LiveCrawl::Run);
  Method<LiveCrawl, void()>(&LiveCrawl::Linger);
  Method<LiveCrawl, void()>(&LiveCrawl::Quit);
  Method<LiveCrawl, std::shared_ptr<const Estimate>() const>(&LiveCrawl::estimate);
  Method<LiveCrawl, History() const>(&LiveCrawl::history);
  Method<LiveCrawl, Status() const>(&LiveCrawl::status);
  Method<LiveCrawl, void()>(&LiveCrawl::Pause);
  Method<LiveCrawl, void()>(&LiveCrawl::Resume);
  Method<LiveCrawl, void()>(&LiveCrawl::Stop);

  // live/stored_crawl.h
  static_assert(std::is_same_v<EgonetVisitor, std::function<void(const Egonet&)>>);
  Fields<StoreReport, Estimate, History>(&StoreReport::estimate, &StoreReport::history);
  Fields<StoreContents, std::uint64_t, std::uint64_t, std::uint64_t, std::uint64_t>(
      &StoreContents::draws, &StoreContents::lists, &StoreContents::sums, &StoreContents::bytes);
  Constructor<StoredCrawl, const std::filesystem::path&>();
  Constructor<StoredCrawl, StoredCrawl&&>();
  Method<StoredCrawl, Analysis&()>(&StoredCrawl::analysis);
  Method<StoredCrawl, StoreReport()>(&StoredCrawl::Report);
  Method<StoredCrawl, void(const EgonetVisitor&)>(&StoredCrawl::Export);
  Method<StoredCrawl, StoreContents()>(&StoredCrawl::Check);
  Function<Estimate(std::span<StoredCrawl>)>(&StoredCrawl::Merge);
  Fields<ImportCounts, std::uint64_t, std::uint64_t>(&ImportCounts::added, &ImportCounts::total);
  Function<ImportCounts(const std::filesystem::path&, bool,
                        const std::function<void(const EgonetVisitor&)>&,
                        const std::function<void(Analysis&)>&)>(&ImportEgonets);
}

}  // namespace
}  // namespace cliqued::released
