#include "cliques/split_count.h"

#include <algorithm>
#include <utility>

#include "base/hash.h"
#include "cliques/expand.h"
#include "cliques/growth_sample.h"
#include "cliques/tree_sample.h"

namespace cliqued {
namespace {

// A matrix in which no more columns than this have as many ties has no denser core, so its search
// takes at most 3^(16/3), or 350, leaves for each column.
constexpr std::size_t kSparseCore = 16;
// Of all cliques, those up to triangles are cheap to count in any matrix.
constexpr std::uint32_t kAlwaysCounted = 3;

// A replicate's compositions come from a part of its cliques of each size.
constexpr std::size_t kWidthPerComposition = 16;
constexpr std::size_t kFewestCompositions = 32;

// Adds the sizes of `part` above `above`.
void AddCounts(const CliqueCounts& part, std::uint32_t above, CliqueCounts& sum) {
  sum.by_size.resize(std::max(sum.by_size.size(), part.by_size.size()));
  for (std::size_t size = above + 1; size < part.by_size.size(); ++size)
    sum.by_size[size] += part.by_size[size];
  for (const auto& cell : part.by_composition) {
    if (SizeOf(cell.first) > above) sum.by_composition.push_back(cell);
  }
}

}  // namespace

SplitCount::SplitCount(const Graph& graph, const ExactOptions& options)
    : graph_(graph),
      by_composition_(options.count.by_composition && !graph.categories.empty()),
      query_(QueryFor(options.count, KernelNamed(options.count.kernel), 0)),
      pool_(options.threads),
      ordered_(OrderedGraph::Of(graph, options.max_neighbors, pool_)) {
  Query cheap = query_;
  if (query_.max_size > kAlwaysCounted) {
    cheap.defer = [this](Node rank, const Subproblem& matrix) { return Defer(rank, matrix); };
  }
  counted_ = Count(cheap);
  std::ranges::sort(roots_, std::greater(),
                    [](const DenseRoot& root) { return std::pair(root.mean_degree, root.rank); });
  for (const DenseRoot& root : roots_) {
    ranks_.push_back(root.rank);
    largest_bound_ = std::max<std::uint32_t>(largest_bound_, root.matrix.columns + 1);
  }
  if (complete()) return;
  counted_up_to_ = 1;  // A root with columns is no maximal clique.
  if (query_.kind == CliqueKind::kMaximal) return;
  Query small = query_;
  small.max_size = counted_up_to_ = kAlwaysCounted;
  small.first_ranks = ranks_;
  AddCounts(Count(small), 0, counted_);
}

bool SplitCount::Defer(Node rank, const Subproblem& matrix) {
  if (matrix.columns <= kSparseCore) return false;
  const std::size_t words = WordsFor(matrix.columns);
  std::size_t ends = 0, well_tied = 0;
  for (const std::uint64_t* row = matrix.rows; row != matrix.rows + matrix.columns * words;
       row += words) {
    const std::size_t degree = query_.kernel->common(row, row, words);
    ends += degree;
    well_tied += degree >= kSparseCore ? 1 : 0;
  }
  if (well_tied <= kSparseCore) return false;
  DenseRoot root{rank,
                 ordered_.node(rank),
                 static_cast<std::uint32_t>(ends / matrix.columns),
                 {matrix, query_.kind == CliqueKind::kMaximal}};
  std::ranges::transform(ordered_.Later(rank), root.matrix.tags.begin(),
                         [this](Node later) { return ordered_.node(later); });
  const std::lock_guard lock(mutex_);
  roots_.push_back(std::move(root));
  return true;
}

CliqueCounts SplitCount::Count(Query query) {
  query.graph = &ordered_;
  std::optional<PackedCode> code;
  if (by_composition_)
    code = AskForCompositions(query, graph_.categories, ordered_.largest_clique_bound());
  const Worker::Lease worker = Worker::Borrow();
  Search(query, pool_.threads() > 1 ? &pool_ : nullptr, *worker).RunOnGraph();
  Expansion<double> found = Expand<double>(worker->leaves, query, code);
  for (const double count : found.by_size) LimitCliques(count);
  return {std::move(found.by_size), std::move(found.by_composition)};
}

double SplitCount::ExpectedBranches() const {
  constexpr std::size_t kWidth = 256;
  Query whole = query_;
  whole.graph = &ordered_;
  return EstimateBranches(whole, nullptr, kWidth);
}

void SplitCount::TryToComplete(std::uint64_t branches) {
  if (complete()) return;
  Query rest = query_;
  rest.first_ranks = ranks_;
  rest.work_limit = branches;
  rest.max_compositions = std::min<std::uint64_t>(kMaxCompositions, branches);
  try {
    AddCounts(Count(rest), counted_up_to_, counted_);
    roots_.clear();
    largest_bound_ = 0;
  } catch (const WorkLimitError&) {
    // It stays sampled.
  }
}

CliqueCounts SplitCount::SampleOnce(std::size_t width, std::uint32_t watched_size,
                                    std::uint64_t seed) {
  SampledLeaves leaves;
  CliqueCounts all;
  if (query_.kind == CliqueKind::kMaximal) {
    work_ += SampleSearch(query_, roots_, width, seed, leaves);
  } else {
    GrowthSample grown = GrowCliques(query_, roots_, width, watched_size, Random(seed),
                                     by_composition_ ? &leaves : nullptr);
    work_ += by_composition_ ? 2 * grown.steps : grown.steps;
    all.by_size = std::move(grown.by_size);
  }
  // One clique of each size has the weight of them all.
  if (by_composition_ || query_.kind == CliqueKind::kMaximal) {
    all = CountsOfSample(
        leaves.Cliques(
            query_.max_size, Random(seed, 1),
            by_composition_ ? std::max(kFewestCompositions, width / kWidthPerComposition) : 1),
        {}, graph_.categories, by_composition_);
  }
  CliqueCounts sample{.sampled = true};
  AddCounts(all, counted_up_to_, sample);
  return sample;
}

std::vector<CliqueCounts> SplitCount::Sample(std::size_t replicates, std::size_t width,
                                             std::uint32_t watched_size, std::uint64_t seed) {
  std::vector<CliqueCounts> samples(replicates);
  pool_.ForEach(replicates, [&](std::size_t i) {
    samples[i] = SampleOnce(width, watched_size, Mix(Mix(seed) + i));
  });
  return samples;
}

}  // namespace cliqued
