#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "cliqued/crawl/live_crawl.h"
#include "crawl/live/controls.h"
#include "crawl/live/rate_limits.h"
#include "crawl/stored/provenance.h"
#include "graph/list_source.h"
#include "sampling/graph_source/graph_source.h"
#include "sampling/sampler.h"
#include "sampling/turn.h"
#include "store/store.h"

namespace cliqued::inline live {

// Where a live crawl gets its lists, and how they reach the store. Safe to share between threads.
class ListProvider {
 public:
  virtual ~ListProvider() = default;

  virtual ListSource& lists() = 0;
  virtual Categories& categories() = 0;

  // Whether its lists come from a network.
  virtual bool remote() const { return false; }

  // The stable id of a start account.
  virtual std::string Resolve(const std::string& name) { return name; }

  virtual FrameKind frame_offered() const { return FrameKind::kNone; }
  // Has the source list its frame, unless an earlier run did, so that lists().frame() gives it.
  // Throws Interrupted at an end, and once spent. REQUIRES: it offers one.
  virtual void AwaitFrame() {}

  // How many lists the turns that wait behind the next one may need between them.
  virtual std::size_t window() const { return std::numeric_limits<std::size_t>::max(); }

  // The sampler to draw from, given one that reads lists().
  virtual std::unique_ptr<Sampler> WrapSampler(std::unique_ptr<Sampler> sampler) { return sampler; }

  // Call after each Sampler::Next, with its turn if it gave one. Sends for the lists that it
  // missed, and wakes the sampler when one that holds up a walk arrives.
  virtual void Dispatch(const Turn* /*turn*/) {}

  // Whether the turn's lists have arrived. If not, wakes the tally when they may have.
  virtual bool AtHand(const Turn& /*turn*/) { return true; }

  // Adds to `batch` those of a turn's new lists that are not in the store yet.
  virtual void Keep(std::span<const AccountKey> /*new_lists*/, Batch& /*batch*/) {}

  // Forgets the lists that were wanted and not yet sent for. REQUIRES: there is no sampler.
  virtual void DropUnsent() {}

  // Asks again for lists that are stored, and hands each reply to `receive` without storing it.
  // Returns early once spent, and throws Interrupted at an end.
  virtual void FetchAgain(std::span<const std::string> /*ids*/,
                          const std::function<void(const ListPtr&)>& /*receive*/) {}
  // Adds to `batch` that turnover has just been measured.
  virtual void NoteMeasured(Batch& /*batch*/) {}
  // Puts the late lists in place of the failures. REQUIRES: the store has no draws.
  virtual void AdoptLateLists() {}

  // The dates of the lists, and the fetcher's warnings.
  virtual Provenance provenance() const { return {}; }

  // Over all runs.
  virtual std::uint64_t requests() const = 0;
  // The budget of requests is used up, and no more lists will come.
  virtual bool spent() const = 0;

  // Fills in this run's counters, the allowance and any wait. Returns the service's limits.
  virtual std::vector<RateLimit> Describe(Status& status) const = 0;

  virtual void SetPaused(bool /*paused*/) {}
  // Lets the replies on their way arrive, for a moment. Nothing is stored once it returns.
  virtual void Stop() {}
};

std::unique_ptr<ListProvider> MakeFileProvider(std::unique_ptr<GraphSource> source,
                                               const CrawlJob& job, const Store& store);

std::unique_ptr<ListProvider> MakeNetworkProvider(const CrawlJob& job, Store& store,
                                                  const ErasedAccounts& erased, Controls& controls);

}  // namespace cliqued::inline live
