#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/crawl/control.h"
#include "cliqued/fetch/options.h"
#include "cliqued/graph/graph.h"
#include "cliqued/store/analysis.h"

namespace cliqued {

// The memory for lists that were used lately.
inline constexpr std::size_t kDefaultCacheBytes = std::size_t{128} << 20;

// One run of a crawl.
struct CrawlJob {
  std::filesystem::path store;
  // Its plan names the start accounts as people type them. The categories of `graph` are its table.
  // Without a table or an attribute of another name, a resumed crawl keeps the store's table.
  Analysis analysis;

  // What a resumed crawl must have unchanged: what decides the lists, and what decides the draws.
  NamedValues source_settings;
  NamedValues sampling_settings;
  bool source_moved = false;  // Accept another source.url, as the same network.
  bool recount = false;       // Rebuild the sums from the stored draws, even if nothing changed.

  std::shared_ptr<const Graph> graph;  // The source, if it is a file.
  bool graph_gives_population = true;
  FetchOptions fetch;  // The source otherwise.

  // Over all runs.
  std::optional<std::uint64_t> max_requests;
  std::optional<double> max_seconds;

  std::size_t cache_bytes = kDefaultCacheBytes;
  bool retry_failed = false;  // First ask again for the accounts that were left out as failed.
  // A resumed crawl keeps its own, so that its results do not move.
  bool keep_sample_above = false;
  // Ids that are never asked for, stored or counted. They are erased from the store for good.
  std::vector<std::string> excluded;
};

// A crawl that streams into a store, and resumes from it with exactly the same results.
class LiveCrawl final : public CrawlControl {
 public:
  // Opens the store and shows its estimate, without a request. Throws InputError, naming the
  // setting, if the job would change the sample that the store holds.
  explicit LiveCrawl(CrawlJob job);
  ~LiveCrawl() override;

  // Crawls until a stop rule holds or Stop is called. Whether it returns or throws, all that was
  // fetched and counted is in the store. Call it once.
  void Run();

  // Returns once Stop is called on the stopped crawl, or Quit is.
  void Linger();
  // Ends both Run and Linger. Any thread may call.
  void Quit();

  std::shared_ptr<const Estimate> estimate() const override;
  History history() const override;
  Status status() const override;
  void Pause() override;
  void Resume() override;
  void Stop() override;
  Estimate Regroup(const Regrouping& regrouping, const std::atomic<bool>& cancel) const override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
