#include "graph/generate.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "base/random.h"

namespace cliqued {
namespace {

constexpr std::size_t kSmallestCommunity = 30;
constexpr std::size_t kLargestCommunity = 3000;
constexpr std::size_t kLargestCircle = 20;
constexpr double kTieChanceInCircle = 0.92;
// Shares of the ties beyond the one that connects each account. The rest are in local circles.
constexpr double kFarTies = 0.15;
constexpr double kFarCircles = 0.10;

class Generator {
 public:
  explicit Generator(const NetworkShape& shape)
      : accounts_(shape.accounts),
        ties_per_account_(std::max(shape.mean_degree / 2 - 1, 0.0)),
        random_(shape.seed) {
    ties_.reserve(Share(accounts_, 1.05) + 2 * accounts_);
  }

  Graph Generate() {
    Graph graph;
    const CategoryId sides[] = {graph.category_names->Intern("east"),
                                graph.category_names->Intern("west")};
    graph.categories.reserve(accounts_);
    for (std::size_t first = 0; first < accounts_;) {
      const auto drawn = static_cast<std::size_t>(kSmallestCommunity / (1 - random_.Unit()));
      const std::size_t size = std::min({drawn, kLargestCommunity, accounts_ - first});
      AddCommunity(first, size);
      const double east_share = random_.Unit() < 0.5 ? 0.8 : 0.25;
      for (std::size_t i = 0; i < size; ++i) {
        const CategoryId side = sides[random_.Unit() < east_share ? 0 : 1];
        graph.categories.push_back(random_.Unit() < 0.05 ? kUnknownCategory : side);
      }
      first += size;
    }
    AddFarTies();
    graph.lists = BuildAdjacency(accounts_, std::exchange(ties_, {}), /*directed=*/false);
    graph.ids.reserve(accounts_);
    for (std::size_t node = 0; node < accounts_; ++node) graph.ids.push_back(std::to_string(node));
    return graph;
  }

 private:
  std::size_t Share(std::size_t accounts, double share) const {
    return static_cast<std::size_t>(static_cast<double>(accounts) * ties_per_account_ * share);
  }

  // Rank r comes with a chance proportional to r^-1/2, which gives degrees an exponent of 3.
  std::size_t Rank(std::size_t count) {
    const double unit = random_.Unit();
    return static_cast<std::size_t>(unit * unit * static_cast<double>(count));
  }

  // The multiplier is a prime above any size, so it scatters the hubs without collisions.
  Node Anyone() { return static_cast<Node>((Rank(accounts_) + 1) * 2654435761U % accounts_); }

  template <typename Pick>
  void AddCircles(std::size_t ties, std::size_t largest, Pick pick) {
    std::vector<Node> circle;
    for (const std::size_t end = ties_.size() + ties; ties_.size() < end;) {
      const auto size = static_cast<std::size_t>(3 / std::sqrt(1 - random_.Unit()));
      circle.resize(std::min(size, largest));
      std::ranges::generate(circle, pick);
      for (std::size_t i = 0; i < circle.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          if (random_.Unit() < kTieChanceInCircle) ties_.emplace_back(circle[i], circle[j]);
        }
      }
    }
  }

  void AddCommunity(std::size_t first, std::size_t size) {
    if (first > 0) ties_.emplace_back(first, random_.Below(first));
    for (std::size_t i = 1; i < size; ++i) ties_.emplace_back(first + i, first + Rank(i));
    AddCircles(Share(size, 1 - kFarTies - kFarCircles), kLargestCircle,
               [&] { return static_cast<Node>(first + Rank(size)); });
  }

  void AddFarTies() {
    for (std::size_t left = Share(accounts_, kFarTies); left > 0; --left) {
      const Node hub = Anyone();
      ties_.emplace_back(hub, random_.Below(accounts_));
    }
    AddCircles(Share(accounts_, kFarCircles), kLargestCircle / 2, [this] { return Anyone(); });
  }

  std::size_t accounts_;
  double ties_per_account_;
  Random random_;
  std::vector<std::pair<Node, Node>> ties_;
};

}  // namespace

Graph GenerateNetwork(const NetworkShape& shape) { return Generator(shape).Generate(); }

}  // namespace cliqued
