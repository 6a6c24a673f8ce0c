// Uses every declaration that release 0.1.0 gave with cliqued::cliques. No line may change.

#include <cliqued/cliques/counter.h>
#include <cliqued/cliques/exact.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // cliques/counter.h
  Fields<CountOptions, CliqueKind, std::uint32_t, bool, std::uint64_t, const std::atomic<bool>*,
         std::string>(&CountOptions::kind, &CountOptions::max_order, &CountOptions::by_composition,
                      &CountOptions::work_limit, &CountOptions::cancel, &CountOptions::kernel);
  Function<std::vector<std::string>()>(&SupportedKernels);
  Copies<WorkLimitError>();
  static_assert(std::is_convertible_v<WorkLimitError*, Error*>);
  static_assert(std::is_same_v<CliqueVisitor,
                               std::function<void(std::span<const Node>, std::span<const Node>)>>);
  Constructor<CliqueCounter, const CountOptions&, unsigned int>();
  Method<CliqueCounter, CliqueCounts(const Neighborhood&, std::span<const Role>)>(
      &CliqueCounter::Count);
  Links([] { Any<CliqueCounter&>().Count(Any<const Neighborhood&>()); });
  Method<CliqueCounter, void(const Neighborhood&, std::span<const Role>, const CliqueVisitor&)>(
      &CliqueCounter::Visit);
  Method<CliqueCounter, void(std::size_t, const std::function<void(std::size_t)>&)>(
      &CliqueCounter::ForEach);
  Method<CliqueCounter, const CountOptions&() const>(&CliqueCounter::options);
  Constructor<WorkLimitError, const std::string&>();

  // cliques/exact.h
  Fields<ExactProgress, bool, std::size_t, std::size_t, std::uint64_t>(
      &ExactProgress::per_node, &ExactProgress::nodes_done, &ExactProgress::nodes,
      &ExactProgress::branches);
  Fields<ExactOptions, CountOptions, unsigned int, bool, std::size_t, std::optional<Shard>,
         std::function<void(const ExactProgress&)>>(
      &ExactOptions::count, &ExactOptions::threads, &ExactOptions::per_node,
      &ExactOptions::max_neighbors, &ExactOptions::shard, &ExactOptions::progress);
  Function<ExactCounts(const Graph&, const ExactOptions&)>(&CountExactly);
  Fields<NamedShard, std::string, ExactCounts>(&NamedShard::name, &NamedShard::counts);
  Function<ExactCounts(std::span<const NamedShard>)>(&MergeShards);
}

}  // namespace
}  // namespace cliqued::released
