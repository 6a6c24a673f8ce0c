#include "cliques/growth_sample.h"

#include <algorithm>

namespace cliqued::inline cliques {
namespace {

class CliqueGrower {
 public:
  CliqueGrower(const Query& query, std::span<const DenseRoot> roots, SampledLeaves* leaves)
      : kernel_(*query.kernel), leaves_(leaves) {
    for (const DenseRoot& root : roots) words_ = std::max(words_, root.matrix.words);
    all_.assign(words_, ~Word{0});
    cliques_.reserve(roots.size());
    for (const DenseRoot& root : roots) {
      SampledPath path{.held = 1};
      if (leaves != nullptr) leaves->Extend(path, root.node, false);
      cliques_.push_back({&root.matrix, all_.data(),
                          static_cast<std::uint32_t>(root.matrix.columns), root.mean_degree, path});
    }
  }

  std::size_t size() const { return cliques_.size(); }

  // The estimate of the next size, without the error of one more sample.
  double Next(std::uint32_t size) const {
    double pairs = 0;
    for (const Clique& clique : cliques_) pairs += clique.path.weight * clique.candidates;
    return pairs / size;
  }

  // Replaces the cliques of `size` by about `width` of the next size, and returns their weight.
  // `ahead` is how many sizes after that one matter most.
  double Grow(std::uint32_t size, std::size_t width, std::uint32_t ahead, Random& random) {
    const std::vector<double> quotas = Quotas(width, ahead);
    cliques_.swap(parents_);
    sets_.swap(parents_sets_);
    cliques_.clear();
    sets_.resize(std::max(sets_.size(), (width + 2) * words_));
    double total = 0;
    double next = random.Unit();  // The sample is systematic.
    for (std::size_t i = 0; i < parents_.size(); ++i) {
      const Clique& parent = parents_[i];
      const double quota = std::min<double>(quotas[i], parent.candidates);
      for (; next < quota; ++next) {
        const double gap = parent.candidates / quota;
        const auto choice = std::min(static_cast<std::uint32_t>(next * gap), parent.candidates - 1);
        total += Extend(parent, kernel_.nth_bit(parent.set, choice), gap / size);
      }
      next -= quota;
    }
    return total;
  }

 private:
  using Word = std::uint64_t;

  struct Clique {
    const KeptMatrix* matrix;
    const Word* set;  // Its candidates are the first so many bits.
    std::uint32_t candidates;
    std::uint32_t promise;  // Rises with the candidates that its children will have.
    SampledPath path;
  };

  // How many children each clique should have. Most go where the larger cliques are likely to be.
  // The rest are shared evenly among the values of `promise`, so that a small dense group is not
  // lost among the many small cliques of a large sparse one.
  std::vector<double> Quotas(std::size_t width, std::uint32_t ahead) const {
    constexpr double kEvenShare = 0.25;
    std::vector<double> pairs(64 * words_ + 1);
    for (const Clique& clique : cliques_)
      pairs[clique.promise] += clique.path.weight * clique.candidates;
    const auto worth = [&](std::size_t promise) {
      const auto base = static_cast<double>(promise + 1);
      return ahead == 0 ? 1 : ahead == 1 ? base : base * base;
    };
    double total = 0, strata = 0;
    for (std::size_t promise = 0; promise < pairs.size(); ++promise) {
      total += pairs[promise] * worth(promise);
      strata += pairs[promise] > 0 ? 1 : 0;
    }
    for (std::size_t promise = 0; promise < pairs.size(); ++promise) {
      if (pairs[promise] == 0) continue;
      pairs[promise] = static_cast<double>(width) * ((1 - kEvenShare) * worth(promise) / total +
                                                     kEvenShare / strata / pairs[promise]);
    }
    std::vector<double> quotas(cliques_.size());
    for (std::size_t i = 0; i < quotas.size(); ++i) {
      quotas[i] = cliques_[i].path.weight * cliques_[i].candidates * pairs[cliques_[i].promise];
    }
    return quotas;
  }

  double Extend(const Clique& parent, std::size_t column, double factor) {
    const KeptMatrix& matrix = *parent.matrix;
    SampledPath path = parent.path;
    path.weight *= factor;
    ++path.held;
    if (leaves_ != nullptr) {
      leaves_->Extend(path, matrix.tags[column], false);
      leaves_->Add(path);
    }
    Word* const set = sets_.data() + cliques_.size() * words_;
    const Word* const row = matrix.Row(column);
    const auto candidates =
        static_cast<std::uint32_t>(kernel_.common(parent.set, row, matrix.words));
    for (std::size_t word = 0; word < matrix.words; ++word)
      set[word] = parent.set[word] & row[word];
    if (candidates > 0) cliques_.push_back({&matrix, set, candidates, candidates, path});
    return path.weight;
  }

  const Kernel& kernel_;
  SampledLeaves* const leaves_;
  std::size_t words_ = 0;  // Of the widest matrix.
  std::vector<Word> all_;
  std::vector<Clique> cliques_, parents_;
  std::vector<Word> sets_, parents_sets_;
};

}  // namespace

GrowthSample GrowCliques(const Query& query, std::span<const DenseRoot> roots, std::size_t width,
                         std::uint32_t watched_size, Random random, SampledLeaves* leaves) {
  constexpr std::size_t kThinnerBeyond = 8;
  CliqueGrower grower(query, roots, leaves);
  GrowthSample sample{{0, static_cast<double>(roots.size())}};
  const std::uint32_t watched = std::min(watched_size, query.max_size);
  for (std::uint32_t size = 1; size < query.max_size && grower.size() > 0; ++size) {
    if (query.cancel != nullptr && *query.cancel) throw Interrupted();
    sample.steps += grower.size();
    double count = leaves == nullptr ? grower.Next(size) : 0;
    if (leaves != nullptr || size + 1 < query.max_size) {
      const double grown = size < watched
                               ? grower.Grow(size, width, watched - size - 1, random)
                               : grower.Grow(size, width / kThinnerBeyond, Query::kAnySize, random);
      if (leaves != nullptr) count = grown;
    }
    LimitCliques(count);
    sample.by_size.push_back(count);
  }
  return sample;
}

}  // namespace cliqued::inline cliques
