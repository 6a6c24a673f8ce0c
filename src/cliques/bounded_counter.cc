#include "cliques/bounded_counter.h"

#include <algorithm>
#include <atomic>
#include <iterator>

#include "cliques/composition_code.h"
#include "cliques/counter_impl.h"
#include "cliques/kernel/first_node.h"
#include "cliques/tree_sample.h"

namespace cliqued {
namespace {

// A search that has taken this many branches is probed, which takes about a tenth as long. The
// probe is rough, so it must find the search well past the bound.
constexpr std::uint64_t kBranchesBeforeProbe = 50'000;
constexpr std::size_t kProbeWidth = 32;
constexpr double kProbeMargin = 2;

// What a branch counts for where leaves are recorded node by node, and what a composition does.
constexpr std::uint64_t kSlowBranch = 32;

constexpr int kPollsForLargest = 16;

// Ends one search if it passes a bound, or is sure to.
class Bound {
 public:
  explicit Bound(std::uint64_t branches) : branches_(branches) {}

  void Impose(Query& query, const NeighborhoodSearch& search) {
    const bool slow = query.output == Output::kLists || query.output == Output::kVisits;
    cost_ = slow ? kSlowBranch : 1;
    query.work_limit = 0;
    query.max_compositions =
        std::clamp<std::uint64_t>(branches_ / kSlowBranch, 1, kMaxCompositions);
    query.progress = [this, &query, &search](std::size_t, std::size_t, std::uint64_t branches) {
      Check(branches * cost_, query, search);
    };
  }

  std::uint64_t left() const { return branches_ - spent_; }

 private:
  // Threads see different values of `spent`, but each ends with a check. So the outcome depends
  // only on the total.
  void Check(std::uint64_t spent, const Query& query, const NeighborhoodSearch& search) {
    if (spent > branches_) throw WorkLimitError("the search is past its bound");
    for (std::uint64_t seen = spent_; seen < spent && !spent_.compare_exchange_weak(seen, spent);) {
    }
    if (spent < kBranchesBeforeProbe * cost_ || probed_.exchange(true)) return;
    const double expected = EstimateBranches(query, search.matrix(), kProbeWidth);
    if (expected * static_cast<double>(cost_) > kProbeMargin * static_cast<double>(branches_)) {
      throw WorkLimitError("the search would pass its bound");
    }
  }

  const std::uint64_t branches_;
  std::uint64_t cost_ = 1;
  std::atomic<std::uint64_t> spent_ = 0;
  std::atomic<bool> probed_ = false;
};

// Runs search(adjust) within what is left, and returns whether it finished.
template <typename Run>
bool Within(std::optional<std::uint64_t>& branches_left, const Run& search) {
  if (!branches_left) {
    search(nullptr);
    return true;
  }
  Bound bound(*branches_left);
  try {
    search([&](Query& query, const NeighborhoodSearch& where) { bound.Impose(query, where); });
  } catch (const WorkLimitError&) {
    branches_left = 0;
    return false;
  }
  branches_left = bound.left();
  return true;
}

}  // namespace

BoundedCounter::BoundedCounter(CliqueCounter& counter, std::uint64_t seed)
    : counter_(*counter.impl_), seed_(seed) {
  const CountOptions& options = counter_.options;
  if (options.sample_above == 0) return;
  if (options.work_limit == 0 || options.work_limit > options.sample_above) {
    branches_left_ = options.sample_above;
  }
}

void BoundedCounter::DivideBound(std::uint64_t divisor) {
  constexpr std::uint64_t kLeastBound = 20'000;
  if (branches_left_ > kLeastBound)
    branches_left_ = std::max(kLeastBound, *branches_left_ / divisor);
}

std::optional<CliqueCounts> BoundedCounter::TryCount(const Neighborhood& neighborhood,
                                                     std::span<const Role> roles) {
  std::optional<CliqueCounts> counts;
  Within(branches_left_, [&](const CliqueCounter::Impl::Adjust& adjust) {
    counts = counter_.Count(neighborhood, roles, adjust);
  });
  return counts;
}

bool BoundedCounter::TryVisit(const Neighborhood& neighborhood, std::span<const Role> roles,
                              const CliqueVisitor& visit) {
  return Within(branches_left_, [&](const CliqueCounter::Impl::Adjust& adjust) {
    counter_.Visit(neighborhood, roles, visit, adjust);
  });
}

CliqueCounts BoundedCounter::Count(const Neighborhood& neighborhood, std::span<const Role> roles) {
  std::optional<CliqueCounts> counts = TryCount(neighborhood, roles);
  return counts ? std::move(*counts) : CountsOf(neighborhood, Sample(neighborhood, roles));
}

std::vector<SampledClique> BoundedCounter::Sample(const Neighborhood& neighborhood,
                                                  std::span<const Role> roles) {
  const std::uint64_t seed = Random(seed_, samples_++).Bits();
  if (counter_.TooLarge(neighborhood)) return {};
  Query query = QueryFor(counter_.options, counter_.kernel, neighborhood.root.size());
  query.output = Output::kVisits;
  const Worker::Lease worker = Worker::Borrow();
  NeighborhoodSearch search(neighborhood.ties, roles, query.kind, *worker);
  search.Prepare(query);
  return SampleCliques(query, search.matrix(), seed);
}

CliqueCounts BoundedCounter::CountsOf(const Neighborhood& neighborhood,
                                      std::span<const SampledClique> sample) const {
  return CountsOfSample(sample, neighborhood.root, neighborhood.categories,
                        counter_.options.by_composition);
}

MeasuredEstimate BoundedCounter::EstimateWithError(const Neighborhood& neighborhood) {
  std::vector<SampledClique> both = Sample(neighborhood);
  const std::size_t first = both.size();
  std::ranges::move(Sample(neighborhood), std::back_inserter(both));
  for (SampledClique& clique : both) clique.weight /= 2;
  MeasuredEstimate estimate{.cliques = CountsOf(neighborhood, both)};
  for (SampledClique& clique : std::span(both).first(first)) clique.weight *= -1;
  estimate.error = CountsOf(neighborhood, both);
  return estimate;
}

const CountOptions& BoundedCounter::options() const { return counter_.options; }

// A sample finds a large clique quickly, and the search then has only larger ones to rule out.
LargestClique BoundedCounter::Largest(const Neighborhood& neighborhood) {
  const std::size_t root = neighborhood.root.size();
  if (counter_.TooLarge(neighborhood)) return {counter_.options.max_order + 1};
  const std::vector<SampledClique> sample = Sample(neighborhood);
  std::size_t largest = sample.empty() ? 0 : sample.back().nodes.size();

  const OrderedGraph graph(neighborhood.ties, {});
  Query query = QueryFor(counter_.options, counter_.kernel, root);
  query.kind = CliqueKind::kAll;
  query.graph = &graph;
  const Worker::Lease worker = Worker::Borrow();
  worker->Attach(query);
  int polls = kPollsForLargest;
  LargestCliqueSearch search(worker->arena, [&] { return --polls > 0; });
  std::vector<std::uint64_t> all;
  for (Node rank = graph.size(); rank-- > 0 && largest <= query.max_size && !search.gave_up();) {
    const std::size_t columns = graph.Later(rank).size();
    if (columns < largest) continue;
    FirstNodeMatrix first(*worker, rank);
    first.Build();
    all.assign(WordsFor(columns), ~std::uint64_t{0});
    if (columns % 64 != 0) all.back() = FirstBits(columns % 64);
    const std::size_t above = std::max<std::size_t>(largest, 1) - 1;
    largest = std::max(largest,
                       1 + search.Find(first.matrix(), all.data(), above, query.max_size).size());
  }
  if (largest > query.max_size) return {counter_.options.max_order + 1};
  return {static_cast<std::uint32_t>(root + largest), !search.gave_up()};
}

}  // namespace cliqued
