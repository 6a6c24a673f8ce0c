#include "cliques/search.h"

#include <algorithm>
#include <string>
#include <utility>

namespace cliqued::inline cliques {
namespace {

constexpr std::size_t kFirstNodesPerClaim = 8;

// More than one when a visitor counts, or a waiting thread helps another search.
thread_local std::vector<std::unique_ptr<Worker>> idle_workers;

}  // namespace

Query QueryFor(const CountOptions& options, const Kernel& kernel, std::size_t root_size) {
  Query query{.kind = options.kind,
              .work_limit = options.work_limit,
              .cancel = options.cancel,
              .kernel = &kernel};
  if (options.max_order != 0) {
    query.max_size = std::min<std::size_t>(options.max_order - root_size, Query::kAnySize);
  }
  return query;
}

Worker::Lease Worker::Borrow() {
  if (idle_workers.empty()) return Lease(new Worker);
  Lease worker(idle_workers.back().release());
  idle_workers.pop_back();
  worker->leaves.Clear();
  return worker;
}

void Worker::Return::operator()(Worker* worker) const { idle_workers.emplace_back(worker); }

void Worker::Attach(const Query& to) {
  query = &to;
  max_size = to.max_size;
  fast_pext = to.kernel->fast_pext;
  fuel = kBranchesPerPoll;
  donating = false;
  if (to.graph != nullptr && column_bits.size() <= to.graph->size()) {
    column_bits.resize(to.graph->size() + 1);
  }
}

void Worker::Poll() {
  search->Check(*this);
  search->Share(*this);
}

void Worker::Donate(const Subproblem& subproblem, Path path) {
  const std::size_t words =
      (subproblem.columns + subproblem.excluded) * WordsFor(subproblem.columns);
  Search::StolenTask task{.excluded = subproblem.excluded,
                          .rows = {subproblem.rows, subproblem.rows + words},
                          .tags = {subproblem.tags, subproblem.tags + subproblem.columns},
                          .path = path,
                          .held = {held.begin(), held.begin() + path.held},
                          .optional = {optional.begin(), optional.begin() + path.optional}};
  {
    const std::lock_guard lock(search->mutex_);
    search->stolen_.push_back(std::move(task));
  }
  search->Recruit();
}

void Worker::RecordNodes(Path path) {
  if (path.held > max_size) {
    leaves.truncated = true;
    return;
  }
  const std::span<const Node> held_nodes(held.data(), path.held);
  const std::span<const Node> optional_nodes(optional.data(), path.optional);
  if (query->output == Output::kVisits) return (*query->visit)(held_nodes, optional_nodes);
  const auto append_categories = [this](std::span<const Node> nodes) {
    for (const Node node : nodes) list.push_back(query->categories[node]);
    std::sort(list.end() - nodes.size(), list.end(), std::greater());
  };
  list.clear();
  append_categories(held_nodes);
  list.push_back(Leaves::kListSeparator);
  append_categories(optional_nodes);
  ++leaves.by_list[list];
}

Search::Search(const Query& query, ThreadPool* pool, Worker& caller)
    : query_(query), pool_(pool), caller_(caller) {}

void Search::Run(const Subproblem& subproblem) {
  Work(caller_, &subproblem);
  Finish();
}

void Search::RunOnGraph() {
  const Shard shard = query_.shard;
  first_nodes_ = (query_.graph->size() + shard.count - 1 - shard.index) / shard.count;
  if (!query_.first_ranks.empty()) first_nodes_ = query_.first_ranks.size();
  Work(caller_, nullptr);
  Finish();
}

void Search::Work(Worker& worker, const Subproblem* first) {
  try {
    worker.search = this;
    worker.Attach(query_);
    if (first != nullptr) query_.kernel->solve(worker, *first, {});
    SolveFirstNodes(worker);
    while (SolveStolen(worker)) worker.Poll();
    Check(worker);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    failed_ = true;
  }
}

// The last ranks are the hardest, so they go first. Neighbouring ranks are alike in cost, so
// dealing them out in turn balances the shards.
void Search::SolveFirstNodes(Worker& worker) {
  while (claimed_.load(std::memory_order_relaxed) < first_nodes_) {
    const std::size_t begin = std::min(claimed_.fetch_add(kFirstNodesPerClaim), first_nodes_);
    const std::size_t end = std::min(begin + kFirstNodesPerClaim, first_nodes_);
    for (std::size_t i = begin; i < end; ++i) {
      const std::size_t from_last = i * query_.shard.count + query_.shard.index;
      worker.donating = false;
      query_.kernel->solve_from(worker, query_.first_ranks.empty()
                                            ? query_.graph->size() - 1 - from_last
                                            : query_.first_ranks[i]);
    }
    solved_ += end - begin;
  }
}

bool Search::SolveStolen(Worker& worker) {
  if (pool_ == nullptr) return false;
  std::unique_lock lock(mutex_);
  if (stolen_.empty()) return false;
  StolenTask task = std::move(stolen_.back());
  stolen_.pop_back();
  lock.unlock();
  worker.held = std::move(task.held);
  worker.optional = std::move(task.optional);
  worker.donating = false;
  query_.kernel->solve(
      worker, {task.tags.size(), task.excluded, task.rows.data(), task.tags.data()}, task.path);
  return true;
}

void Search::Help() {
  const Worker::Lease worker = Worker::Borrow();
  Work(*worker, nullptr);
  const std::lock_guard lock(mutex_);
  if (!helpers_leaves_) helpers_leaves_ = std::make_unique<Leaves>();
  helpers_leaves_->Add(worker->leaves);
}

void Search::Finish() {
  if (recruited_) pool_->Wait(helpers_);
  if (failure_) std::rethrow_exception(failure_);
  if (helpers_leaves_) caller_.leaves.Add(*helpers_leaves_);
  LimitCompositions(caller_.leaves.compositions(), query_.max_compositions);
}

// Every worker ends with a check, so the limit trips exactly when the total passes it.
void Search::Check(Worker& worker) {
  const std::uint64_t branches = branches_ += Worker::kBranchesPerPoll - worker.fuel;
  worker.fuel = Worker::kBranchesPerPoll;
  if (failed_ || (query_.cancel != nullptr && *query_.cancel)) throw Interrupted();
  if (query_.work_limit != 0 && branches > query_.work_limit) {
    throw WorkLimitError("counting the cliques passed cliques.work_limit, " +
                         std::to_string(query_.work_limit) +
                         " branches; raise it (0 is no limit), or set cliques.max_order to count "
                         "only the smaller cliques. A crawl can estimate them instead, with a "
                         "cliques.sample_above below the limit");
  }
  LimitCompositions(worker.leaves.compositions(), query_.max_compositions);
  if (query_.progress) query_.progress(solved_, first_nodes_, branches);
}

void Search::Share(Worker& worker) {
  if (pool_ == nullptr || pool_->Spare() <= 0) return;
  if (claimed_ >= first_nodes_) {
    const std::lock_guard lock(mutex_);
    if (stolen_.empty()) {
      worker.donating = true;
      return;
    }
  }
  Recruit();
}

void Search::Recruit() {
  const int spare = pool_->Spare();
  if (spare <= 0) return;
  recruited_ = true;
  pool_->Submit(helpers_, spare, [this] { Help(); });
}

}  // namespace cliqued::inline cliques
