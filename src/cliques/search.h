#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "base/thread_pool.h"
#include "cliqued/results/exact_counts.h"
#include "cliques/arena.h"
#include "cliques/counter.h"
#include "cliques/kernel.h"
#include "cliques/largest_clique.h"
#include "cliques/leaves.h"
#include "cliques/ordered_graph.h"
#include "cliques/subproblem.h"

namespace cliqued::inline cliques {

// What a search does with each leaf.
enum class Output : std::uint8_t {
  kSizes,   // Counts it in Leaves::by_size.
  kKeys,    // Counts it in Leaves::by_key.
  kLists,   // Counts it in Leaves::by_list.
  kVisits,  // Hands it to Query::visit.
};

// What to search for. Spans are indexed by node.
struct Query {
  static constexpr std::uint32_t kAnySize = std::numeric_limits<std::uint32_t>::max() / 2;

  CliqueKind kind = CliqueKind::kMaximal;
  Output output = Output::kSizes;
  std::uint32_t max_size = kAnySize;  // Without the root.
  std::uint64_t work_limit = 0;
  std::size_t max_compositions = kMaxCompositions;
  const std::atomic<bool>* cancel = nullptr;
  const Kernel* kernel = nullptr;

  const OrderedGraph* graph = nullptr;
  std::span<const Role> roles;  // Of the graph's nodes, or empty.
  bool any_wanted = false;
  Shard shard;
  std::span<const Node> first_ranks;  // If not empty, only the cliques that begin with these.
  // May be empty. Called by any thread with a first node's matrix, whose search is left out if it
  // returns true.
  std::function<bool(Node rank, const Subproblem&)> defer;

  std::span<const Tag> packed_tags;        // For kKeys.
  std::span<const CategoryId> categories;  // For kLists.
  const CliqueVisitor* visit = nullptr;    // For kVisits.

  // By rank, or empty. Each is raised to the size of the node's largest clique, up to max_size + 1.
  std::span<std::atomic<std::uint32_t>> largest;

  // Called often, by any thread, with the first nodes done, their number and the branches taken.
  std::function<void(std::size_t, std::size_t, std::uint64_t)> progress;

  Tag TagOf(Node node) const { return output == Output::kKeys ? packed_tags[node] : node; }
};

// A query for the cliques that hold a root of this size. REQUIRES: max_order leaves room for it.
Query QueryFor(const CountOptions& options, const Kernel& kernel, std::size_t root_size);

class Search;

// What one thread needs to search. Each thread keeps its own for the next search.
struct Worker {
  static constexpr std::int64_t kBranchesPerPoll = 4096;

  struct Return {
    void operator()(Worker* worker) const;
  };
  using Lease = std::unique_ptr<Worker, Return>;

  // One with no leaves.
  static Lease Borrow();

  // Gets ready for a query, which must outlive its use here.
  void Attach(const Query& to);

  void Spend(std::size_t branches) {
    fuel -= static_cast<std::int64_t>(branches);
    if (fuel < 0) [[unlikely]] {
      Poll();
    }
  }

  // Throws if the search should end, and sets `donating` if other threads need work.
  void Poll();

  // Queues a copy of a subproblem that has neither `members` nor `wanted`.
  void Donate(const Subproblem& subproblem, Path path);

  // Records the leaf in `held` and `optional`, for kLists and kVisits.
  void RecordNodes(Path path);

  Search* search = nullptr;
  const Query* query = nullptr;
  std::uint32_t max_size = 0;            // The query's, kept at hand.
  bool fast_pext = false;                // Likewise, its kernel's.
  std::int64_t fuel = kBranchesPerPoll;  // Branches until the next poll.
  bool donating = false;  // Large subproblems go to the queue, until the current task ends.
  Leaves leaves;
  Arena arena;
  std::vector<Node> held;  // The current Path's nodes, for the outputs that need them.
  std::vector<Node> optional;
  std::vector<std::uint64_t> column_bits;  // By rank. Zero except while a matrix is being built.
  std::u16string list;
  LargestCliqueSearch largest_search{arena, [this] {
                                       Poll();
                                       return true;
                                     }};
};

// One run of a query. It begins on the calling thread, and calls on the pool only once it has
// proved hard. Throws WorkLimitError and Interrupted.
class Search {
 public:
  // The leaves end up in `caller`. Without a pool, all are found there, in a fixed order.
  Search(const Query& query, ThreadPool* pool, Worker& caller);

  void Run(const Subproblem& subproblem);

  // Finds the cliques of the query's graph, all but the empty one.
  void RunOnGraph();

 private:
  friend struct Worker;

  // A subproblem on its way to another thread.
  struct StolenTask {
    std::size_t excluded = 0;
    std::vector<std::uint64_t> rows;
    std::vector<Tag> tags;
    Path path;
    std::vector<Node> held;
    std::vector<Node> optional;
  };

  void Work(Worker& worker, const Subproblem* first);
  void SolveFirstNodes(Worker& worker);
  bool SolveStolen(Worker& worker);
  void Help();
  void Finish();
  void Check(Worker& worker);
  void Share(Worker& worker);
  void Recruit();

  const Query& query_;
  ThreadPool* const pool_;
  Worker& caller_;
  std::size_t first_nodes_ = 0;  // How many ranks are in the shard.
  std::atomic<std::size_t> claimed_ = 0;
  std::atomic<std::size_t> solved_ = 0;
  std::atomic<std::uint64_t> branches_ = 0;
  std::atomic<bool> failed_ = false;
  std::atomic<bool> recruited_ = false;
  ThreadPool::Group helpers_;

  std::mutex mutex_;  // Guards the rest.
  std::vector<StolenTask> stolen_;
  std::unique_ptr<Leaves> helpers_leaves_;
  std::exception_ptr failure_;
};

}  // namespace cliqued::inline cliques
