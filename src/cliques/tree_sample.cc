#include "cliques/tree_sample.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include "cliques/kernel/first_node.h"
#include "cliques/thinning.h"

namespace cliqued::inline cliques {
namespace {

constexpr std::size_t kSampleWidth = 256;

// The matrices of a graph's first nodes may take this many steps to build, and are at least so
// many.
constexpr std::size_t kMatrixSteps = std::size_t{1} << 25;
constexpr std::size_t kLeastMatrices = 16;

class TreeSampler {
 public:
  // Without `leaves` it only measures the tree.
  TreeSampler(const Query& query, std::size_t width, std::uint64_t seed, SampledLeaves* leaves)
      : query_(query),
        maximal_(query.kind == CliqueKind::kMaximal),
        width_(width),
        random_(seed),
        leaves_(leaves) {}

  // Returns the estimate of the branches.
  double Run(const Subproblem* matrix) {
    matrix != nullptr ? Start(*matrix, {}) : StartOnGraph();
    Descend();
    return estimate_;
  }

  // Returns how many rows it looked at. Roots with as many ties among their columns are alike.
  std::uint64_t Run(std::span<const DenseRoot> roots) {
    std::vector<Branch> firsts;
    for (std::uint32_t i = 0; i < roots.size(); ++i) firsts.push_back({0, i, roots[i].mean_degree});
    Thin(Scores(firsts, [](const Branch&) { return SampledPath{}; }), width_, random_,
         [&](std::size_t i, double factor) {
           SampledPath path{.weight = factor};
           Choose(path, roots[i].node, false);
           Start(roots[i].matrix, nullptr, nullptr, path);
         });
    Descend();
    return rows_seen_;
  }

 private:
  void Descend() {
    while (!branches_.empty() && (leaves_ != nullptr || estimate_ < kMaxCliques)) {
      if (query_.cancel != nullptr && *query_.cancel) throw Interrupted();
      const std::vector<TreeNode> parents = std::exchange(nodes_, {});
      const std::vector<Word> parents_sets = std::exchange(sets_, {});
      const std::vector<Branch> level = BySize(std::exchange(branches_, {}));
      const auto path_of = [&](const Branch& branch) { return parents[branch.parent].path; };
      Thin(Scores(level, path_of), width_, random_, [&](std::size_t i, double factor) {
        const TreeNode& parent = parents[level[i].parent];
        Follow(parent, parents_sets.data() + parent.sets, level[i].column, factor);
      });
    }
  }

  using Word = std::uint64_t;

  using Matrix = KeptMatrix;

  // Its sets lie together: the columns to branch on, the candidates, the columns that are excluded,
  // and the excluded rows.
  struct TreeNode {
    const Matrix* matrix;
    std::size_t sets;
    std::size_t pivot;
    SampledPath path;
  };

  struct Branch {
    std::uint32_t parent;
    std::uint32_t column;  // Or the rank of a first node.
    std::uint32_t size;    // The candidates left after it.
  };

  static constexpr std::size_t kNoPivot = -1;

  template <typename Visit>
  static void ForEachBit(const Word* set, std::size_t words, const Visit& visit) {
    for (std::size_t word = 0; word < words; ++word) {
      for (Word rest = set[word]; rest != 0; rest &= rest - 1) visit(64 * word + Lowest(rest));
    }
  }

  static void Flip(Word* set, std::size_t bit) { set[bit / 64] ^= Word{1} << bit % 64; }

  static std::vector<Branch> BySize(const std::vector<Branch>& branches) {
    std::vector<std::size_t> starts(std::ranges::max(branches, {}, &Branch::size).size + 2);
    for (const Branch& branch : branches) ++starts[branch.size + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Branch> sorted(branches.size());
    for (const Branch& branch : branches) sorted[starts[branch.size]++] = branch;
    return sorted;
  }

  // Branches with as many candidates are alike, so each such group gets an equal score, shared by
  // weight. Among all cliques an optional node doubles what a branch adds. Small cliques come only
  // from paths with few held nodes, so there the groups by held nodes get as much again.
  template <typename PathOf>
  std::vector<double> Scores(const std::vector<Branch>& level, const PathOf& path_of) const {
    std::vector<double> scores(level.size());
    const auto add = [&](const auto& group_of, const auto& value_of) {
      std::vector<double> sums;
      for (const Branch& branch : level) {
        if (group_of(branch) >= sums.size()) sums.resize(group_of(branch) + 1);
        sums[group_of(branch)] += value_of(branch);
      }
      const auto groups = static_cast<double>(sums.size() - std::ranges::count(sums, 0));
      for (std::size_t i = 0; i < level.size(); ++i) {
        scores[i] += value_of(level[i]) / sums[group_of(level[i])] / groups;
      }
    };
    const auto size = [](const Branch& branch) { return branch.size; };
    const auto weight = [&](const Branch& branch) { return path_of(branch).weight; };
    if (maximal_ || leaves_ == nullptr) {
      add(size, weight);
      return scores;
    }
    add(size, [&](const Branch& branch) {
      const std::uint32_t doublings = std::min({path_of(branch).optional, query_.max_size, 300U});
      return std::ldexp(weight(branch), static_cast<int>(doublings));
    });
    add([&](const Branch& branch) { return path_of(branch).held; }, weight);
    return scores;
  }

  std::size_t Common(const Word* left, const Word* right, std::size_t words) {
    ++rows_seen_;
    return query_.kernel->common(left, right, words);
  }

  void Choose(SampledPath& path, Tag node, bool optional) {
    ++(optional ? path.optional : path.held);
    if (leaves_ != nullptr) leaves_->Extend(path, node, optional);
  }

  void StartOnGraph() {
    const OrderedGraph& graph = *query_.graph;
    if (leaves_ != nullptr && !maximal_ && !query_.any_wanted) leaves_->Add({});
    std::vector<Branch> firsts;
    for (Node rank = 0; rank < graph.size(); ++rank) {
      firsts.push_back({0, rank, static_cast<std::uint32_t>(graph.Later(rank).size())});
    }
    if (firsts.empty()) return;
    firsts = BySize(firsts);
    estimate_ = static_cast<double>(graph.size() + graph.ties());

    const Worker::Lease worker = Worker::Borrow();
    worker->Attach(query_);
    const std::size_t bound = graph.largest_clique_bound();
    const std::size_t quota = std::max(kLeastMatrices, kMatrixSteps / (bound * bound));
    const std::vector<double> scores = Scores(firsts, [](const Branch&) { return SampledPath{}; });
    Thin(scores, std::min(quota, width_), random_, [&](std::size_t i, double factor) {
      FirstNodeMatrix first(*worker, firsts[i].column);
      if (!first.Build()) return;
      SampledPath path{.weight = factor};
      Choose(path, graph.node(firsts[i].column), false);
      Start(first.matrix(), path);
    });
  }

  void Start(const Subproblem& from, SampledPath path) {
    Matrix& matrix = matrices_.emplace_back(from, maximal_);
    if (leaves_ != nullptr) matrix.tags.assign(from.tags, from.tags + from.columns);
    Start(matrix, from.members, from.wanted, path);
  }

  // `members` and `wanted` are as in a Subproblem.
  void Start(const Matrix& matrix, const Word* members, const Word* wanted, SampledPath path) {
    const std::size_t words = matrix.words;
    Word* const sets = Open(matrix, path);
    for (std::size_t column = 0; column < matrix.columns; ++column) {
      const bool member = members == nullptr || (members[column / 64] >> column % 64 & 1);
      if (member || maximal_) Flip(sets + (member ? words : 2 * words), column);
    }
    for (std::size_t row = 0; row < matrix.excluded; ++row) Flip(sets + 3 * words, row);
    if (wanted == nullptr) return Expand();
    std::copy_n(wanted, words, sets);
    ListBranches();
  }

  // Adds a node whose sets are empty, and returns them.
  Word* Open(const Matrix& matrix, SampledPath path) {
    nodes_.push_back({&matrix, sets_.size(), kNoPivot, path});
    sets_.resize(sets_.size() + 3 * matrix.words + matrix.more_words);
    return sets_.data() + nodes_.back().sets;
  }

  // Adds the node that a branch leads to. The parent's earlier branches are excluded from it.
  void Follow(const TreeNode& parent, const Word* from, std::size_t column, double factor) {
    const Matrix& matrix = *parent.matrix;
    const std::size_t words = matrix.words;
    SampledPath path = parent.path;
    path.weight *= factor;
    if (leaves_ != nullptr) LimitCliques(path.weight);
    Word* const sets = Open(matrix, path);
    std::copy(from + words, from + 3 * words + matrix.more_words, sets + words);
    for (std::size_t word = 0; word <= column / 64; ++word) {
      const Word done = from[word] & FirstBits(std::min<std::size_t>(64, column - 64 * word));
      sets[words + word] ^= done;
      if (maximal_) sets[2 * words + word] |= done;
    }
    Take(column, !maximal_ && column == parent.pivot);
    Expand();
  }

  // Puts a candidate on the path of the newest node.
  void Take(std::size_t column, bool optional) {
    TreeNode& node = nodes_.back();
    const Matrix& matrix = *node.matrix;
    Choose(node.path, matrix.tags[column], optional);
    Word* const sets = sets_.data() + node.sets;
    for (std::size_t word = 0; word < matrix.words; ++word) {
      sets[matrix.words + word] &= matrix.Row(column)[word];
      sets[2 * matrix.words + word] &= matrix.Row(column)[word];
    }
    for (std::size_t word = 0; word < matrix.more_words; ++word) {
      sets[3 * matrix.words + word] &= matrix.tied_excluded[column * matrix.more_words + word];
    }
  }

  // Whether the kernels would finish such a node without another branch.
  bool IsSmall(const SampledPath& path, std::size_t size) const {
    const std::uint32_t shortcut = maximal_ || path.optional == 0 ? 0 : 2;
    return size <= kTableNodes || path.held + shortcut >= query_.max_size;
  }

  // Takes the step of the search at the newest node: it is a leaf, a dead end, or has branches.
  void Expand() {
    TreeNode& node = nodes_.back();
    const Matrix& matrix = *node.matrix;
    const std::size_t words = matrix.words;
    Word* const sets = sets_.data() + node.sets;
    const Word* const candidates = sets + words;
    std::size_t size = Common(candidates, candidates, words);
    if (leaves_ == nullptr && IsSmall(node.path, size)) return;
    if (size > 0 && node.path.held >= query_.max_size) {
      if (!maximal_) leaves_->Add(node.path);
      return;
    }

    std::size_t most_ties = 0;
    const auto consider = [&](std::size_t row, std::size_t ties) {
      if (node.pivot != kNoPivot && ties <= most_ties) return;
      node.pivot = row;
      most_ties = ties;
    };
    universal_.clear();
    ForEachBit(candidates, words, [&](std::size_t column) {
      const std::size_t ties = Common(matrix.Row(column), candidates, words);
      ties + 1 == size ? universal_.push_back(column) : consider(column, ties);
    });
    for (const std::size_t column : universal_) Take(column, !maximal_);
    size -= universal_.size();
    most_ties -= size > 0 ? universal_.size() : 0;
    ForEachBit(sets + 2 * words, words + matrix.more_words, [&](std::size_t bit) {
      const std::size_t row = bit < 64 * words ? bit : matrix.columns + bit - 64 * words;
      consider(row, Common(matrix.Row(row), candidates, words));
    });
    if (node.pivot == kNoPivot) {
      if (leaves_ != nullptr) leaves_->Add(node.path);
      return;
    }
    if (leaves_ == nullptr && size <= kTableNodes) return;
    for (std::size_t word = 0; word < words; ++word) {
      sets[word] = candidates[word] & ~matrix.Row(node.pivot)[word];
    }
    ListBranches();
  }

  void ListBranches() {
    const TreeNode& node = nodes_.back();
    const std::size_t words = node.matrix->words;
    const Word* const sets = sets_.data() + node.sets;
    left_.assign(sets + words, sets + 2 * words);
    ForEachBit(sets, words, [&](std::size_t column) {
      const std::size_t size = Common(node.matrix->Row(column), left_.data(), words);
      Flip(left_.data(), column);
      estimate_ += node.path.weight;
      if (leaves_ == nullptr && size <= kTableNodes) return;
      branches_.emplace_back(nodes_.size() - 1, column, size);
    });
  }

  const Query& query_;
  const bool maximal_;
  const std::size_t width_;
  Random random_;
  SampledLeaves* const leaves_;
  std::deque<Matrix> matrices_;
  double estimate_ = 0;
  std::uint64_t rows_seen_ = 0;

  // The newest level.
  std::vector<TreeNode> nodes_;
  std::vector<Word> sets_;
  std::vector<Branch> branches_;

  std::vector<std::size_t> universal_;
  std::vector<Word> left_;
};

}  // namespace

std::vector<SampledClique> SampleCliques(const Query& query, const Subproblem* matrix,
                                         std::uint64_t seed) {
  SampledLeaves leaves;
  TreeSampler(query, kSampleWidth, seed, &leaves).Run(matrix);
  return leaves.Cliques(query.max_size, Random(seed, 1));
}

std::uint64_t SampleSearch(const Query& query, std::span<const DenseRoot> roots, std::size_t width,
                           std::uint64_t seed, SampledLeaves& leaves) {
  constexpr std::uint64_t kRowsPerBranch = 4;
  return TreeSampler(query, width, seed, &leaves).Run(roots) / kRowsPerBranch;
}

double EstimateBranches(const Query& query, const Subproblem* matrix, std::size_t width) {
  return TreeSampler(query, width, 0, nullptr).Run(matrix);
}

}  // namespace cliqued::inline cliques
