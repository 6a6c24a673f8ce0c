#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "cliqued/graph/egonet.h"
#include "cliqued/graph/graph.h"
#include "cliqued/results/estimate.h"
#include "cliqued/results/history.h"
#include "cliqued/store/analysis.h"

namespace cliqued {

using EgonetVisitor = std::function<void(const Egonet&)>;

struct Result;

struct NamedEstimate {
  std::string name;  // For messages.
  Estimate estimate;
};

struct StoreReport {
  Estimate estimate;
  History history;
  double history_confidence = 0;  // A saved history has the crawl's own.
};

// One clique of a probability sample.
struct WeightedClique {
  double weight = 0;        // How many of the network's cliques it stands for.
  std::uint32_t group = 0;  // Groups are independent, as a survey's clusters are.
  std::vector<std::string> members;
  std::vector<std::string> categories;  // Each member's, or "" where it is unknown.
};

// What a check found in a sound store.
struct StoreContents {
  std::uint64_t draws = 0;
  std::uint64_t lists = 0;  // Those fetched ahead included.
  std::uint64_t sums = 0;   // The saved records that were recomputed.
  std::uint64_t bytes = 0;
};

// A store's sample as it was on opening, even beside its running crawl. Needs no source, changes
// nothing, and keeps to bounded memory.
class StoredCrawl {
 public:
  explicit StoredCrawl(const std::filesystem::path& store);
  StoredCrawl(StoredCrawl&&) noexcept;
  ~StoredCrawl();

  // At first the store's own. Change it, all but the sampling plan, to estimate in another way.
  Analysis& analysis();

  // `progress` is then told how far any count of the stored draws has come. `all` is above 0.
  void OnProgress(std::function<void(std::uint64_t done, std::uint64_t all)> progress);

  // From the saved sums where the analysis allows, and otherwise by counting again.
  StoreReport Report();

  // The attributes that came with the lists, in order.
  std::vector<std::string> AttributeNames();
  // The categories of one of them, which can serve as the analysis's table. Null for another name.
  std::shared_ptr<const CategoryTable> AttributeNamed(const std::string& name);

  // About `count` cliques, in order of size, with as many for each size group as for any other. Any
  // weighted mean over them estimates the network's. The weights sum to about the estimated total
  // or, with a warning in the log while there is none, to 1. The crawl's seed fixes the choice.
  std::vector<WeightedClique> SampleCliques(std::uint64_t count);

  // In the order drawn. Throws InputError for a sample of ties.
  void Export(const EgonetVisitor& visit);

  // The ties among the accounts whose lists the draws needed, or in the imported egonets. The graph
  // is held in memory.
  Graph ExportGraph();

  // Makes `destination`, which must not exist, a deposit: a store with the result of the present
  // analysis, and nothing of any one account. It can be reported on and merged, but not counted
  // again.
  void CopyAnonymously(const std::filesystem::path& destination);

  // Reads every record and recomputes the saved sums. Throws InputError at the first fault.
  StoreContents Check();

  // Pools crawls that differ only in their seeds and start accounts, from their stores or their
  // `results`. Throws InputError otherwise, and for walks that never left separate parts of the
  // network.
  static Estimate Merge(std::span<StoredCrawl> parts, std::span<const NamedEstimate> results = {});

  // The report's estimate with its table of figures, for the program's own commands.
  Result Describe();

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

struct ImportCounts {
  std::uint64_t added = 0;
  std::uint64_t total = 0;  // In the store now.
};

// Adds the egonets that `read` hands to its argument to the store, which is made if it is missing.
// If anything throws, or the process dies, none is added. `adjust` may then change the analysis
// that reports start from. Throws InputError for a crawl's store, and for egonets that cannot form
// one sample with those in the store: see docs/surveys.md.
ImportCounts ImportEgonets(const std::filesystem::path& store, bool labeled,
                           const std::function<void(const EgonetVisitor& add)>& read,
                           const std::function<void(Analysis&)>& adjust);

}  // namespace cliqued
