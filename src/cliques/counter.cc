#include "cliques/counter.h"

#include <algorithm>
#include <stdexcept>

#include "cliques/counter_impl.h"
#include "cliques/expand.h"

namespace cliqued {
namespace {

CliqueCounts WithRoot(Expansion<double> found, std::span<const CategoryId> root,
                      std::uint32_t max_order) {
  std::ranges::for_each(found.by_size, LimitCliques);
  CliqueCounts counts{std::move(found.by_size), std::move(found.by_composition)};
  if (!counts.by_size.empty()) {
    counts.by_size.insert(counts.by_size.begin(), root.size(), 0);
    counts.largest = counts.by_size.size() - 1;
  }
  if (found.any_larger) counts.largest = max_order + 1;
  for (auto& [composition, count] : counts.by_composition) {
    for (const CategoryId category : root) AddMember(composition, category);
  }
  return counts;
}

}  // namespace

CliqueCounts CliqueCounter::Impl::Count(const Neighborhood& neighborhood,
                                        std::span<const Role> roles, const Adjust& adjust) {
  if (TooLarge(neighborhood)) return {.largest = options.max_order + 1};
  Query query = QueryFor(options, kernel, neighborhood.root.size());
  const Worker::Lease worker = Worker::Borrow();
  NeighborhoodSearch search(neighborhood.ties, roles, query.kind, *worker);
  std::optional<PackedCode> code;
  if (options.by_composition) {
    if (neighborhood.categories.size() != neighborhood.ties.size()) {
      throw std::invalid_argument("each node needs one category");
    }
    code = AskForCompositions(query, neighborhood.categories, search.largest_clique_bound());
  }
  search.Prepare(query);
  if (adjust) adjust(query, search);
  search.Run(query, pool.threads() > 1 ? &pool : nullptr);
  return WithRoot(Expand<double>(worker->leaves, query, code), neighborhood.root,
                  options.max_order);
}

void CliqueCounter::Impl::Visit(const Neighborhood& neighborhood, std::span<const Role> roles,
                                const CliqueVisitor& visit, const Adjust& adjust) {
  if (TooLarge(neighborhood)) return;
  Query query = QueryFor(options, kernel, neighborhood.root.size());
  query.output = Output::kVisits;
  query.visit = &visit;
  const Worker::Lease worker = Worker::Borrow();
  NeighborhoodSearch search(neighborhood.ties, roles, query.kind, *worker);
  search.Prepare(query);
  if (adjust) adjust(query, search);
  search.Run(query, nullptr);
}

CliqueCounter::CliqueCounter(const CountOptions& options, unsigned threads)
    : impl_(std::make_unique<Impl>(options, threads)) {}

CliqueCounter::~CliqueCounter() = default;

CliqueCounts CliqueCounter::Count(const Neighborhood& neighborhood, std::span<const Role> roles) {
  return impl_->Count(neighborhood, roles, nullptr);
}

void CliqueCounter::Visit(const Neighborhood& neighborhood, std::span<const Role> roles,
                          const CliqueVisitor& visit) {
  impl_->Visit(neighborhood, roles, visit, nullptr);
}

void CliqueCounter::ForEach(std::size_t count, const std::function<void(std::size_t)>& task) {
  impl_->pool.ForEach(count, task);
}

const CountOptions& CliqueCounter::options() const { return impl_->options; }

}  // namespace cliqued
