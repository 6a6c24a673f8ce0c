#include "cliqued/crawl/graph_source.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>

#include "cliqued/graph/random.h"
#include "visible_graph.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kStartStream = std::uint64_t{2} << 32;

Standing StandingOf(AccountKey key, std::size_t length, std::size_t max_neighbors,
                    double hidden_share) {
  if (hidden_share > 0 && Random(key).Unit() < hidden_share) return Standing::kHidden;
  return max_neighbors != 0 && length > max_neighbors ? Standing::kOverCap : Standing::kVisible;
}

}  // namespace

class GraphSource::Impl {
 public:
  Impl(const Graph& whole, std::size_t max_neighbors, double hidden_share)
      : graph(whole), direct_(2 * graph.size()), entries_(direct_ + graph.size()) {
    keys_.reserve(graph.size());
    standings_.reserve(graph.size());
    nodes_.reserve(graph.size());
    symmetric = !graph.directed;
    for (Node node = 0; node < graph.size(); ++node) {
      const AccountKey key = keys_.emplace_back(KeyOf(graph.ids[node]));
      if (!nodes_.emplace(key, node).second) {
        throw InputError(fmt::format("the ids \"{}\" and \"{}\" have the same hash; rename one",
                                     graph.ids[node], graph.ids[nodes_[key]]));
      }
      standings_.push_back(StandingOf(key, graph.lists[node].size(), max_neighbors, hidden_share));
      symmetric = symmetric && standings_.back() == Standing::kVisible;
    }
  }

  ~Impl() {
    for (const auto& entry : entries_) delete entry.load();
  }

  Impl(const Impl&) = delete;
  Impl& operator=(const Impl&) = delete;

  // Null for an account that is not in the graph. The pointer owns nothing, so that threads that
  // share a hub's list do not fight over its count of owners.
  ListPtr Find(AccountKey key) {
    const bool direct = key < direct_;
    const NeighborList* list = direct ? entries_[key].load(std::memory_order_acquire) : nullptr;
    if (list != nullptr) return {ListPtr(), list};
    const auto node = nodes_.find(key);
    if (node == nodes_.end()) return nullptr;
    std::atomic<const NeighborList*>& entry = entries_[direct ? key : direct_ + node->second];
    list = entry.load(std::memory_order_acquire);
    if (list == nullptr) {
      auto made = std::make_unique<const NeighborList>(MakeList(node->second));
      if (entry.compare_exchange_strong(list, made.get())) list = made.release();
    }
    return {ListPtr(), list};
  }

  // An id that was asked for and is not in the graph. A text id cannot be told from its key, so it
  // is remembered.
  ListPtr Absent(AccountKey key, std::string_view id) {
    const std::lock_guard lock(absent_mutex_);
    std::string name =
        IsNumericKey(key) ? std::to_string(key) : absent_.try_emplace(key, id).first->second;
    return std::make_shared<const NeighborList>(std::move(name), Standing::kGone);
  }

  const VisibleGraph& Visible() {
    std::call_once(visible_once_, [&] { visible_.emplace(graph, standings_, keys_); });
    return *visible_;
  }

  std::shared_ptr<const Frame> WholeFrame() {
    std::call_once(frame_once_, [&] {
      std::vector<std::string> ids;
      std::vector<double> lengths;
      for (Node node = 0; node < graph.size(); ++node) {
        if (standings_[node] != Standing::kVisible) continue;
        ids.push_back(graph.ids[node]);
        lengths.push_back(std::max(1.0, static_cast<double>(graph.lists[node].size())));
      }
      frame_ = std::make_shared<const Frame>(std::move(ids), lengths, true);
    });
    return frame_;
  }

  // Null for independent draws, and for a start that the walk will refuse.
  const VisibleGraph::Component* ComponentOf(const SamplingPlan& plan) {
    if (!IsWalk(plan.design)) return nullptr;
    const auto node = nodes_.find(KeyOf(plan.start.at(0)));
    return node == nodes_.end() ? nullptr : Visible().ComponentOf(node->second);
  }

  const Graph& graph;
  bool symmetric;

 private:
  NeighborList MakeList(Node node) const {
    if (standings_[node] != Standing::kVisible) return {graph.ids[node], standings_[node]};
    const CategoryId category =
        graph.categories.empty() ? kUnknownCategory : graph.categories[node];
    std::vector<AccountKey> keys;
    keys.reserve(graph.lists[node].size());
    for (const Node listed : graph.lists[node]) keys.push_back(keys_[listed]);
    if (std::all_of(keys.begin(), keys.end(), IsNumericKey)) {
      std::sort(keys.begin(), keys.end());
      return {graph.ids[node], category, std::move(keys)};
    }
    std::vector<std::string> ids;
    ids.reserve(keys.size());
    for (const Node listed : graph.lists[node]) ids.push_back(graph.ids[listed]);
    return {graph.ids[node], ids, category};
  }

  std::vector<AccountKey> keys_;
  std::vector<Standing> standings_;
  absl::flat_hash_map<AccountKey, Node> nodes_;
  // Owned lists, made when first asked for: by key below direct_, which spares most files a hash
  // table, and from there on by node.
  const std::size_t direct_;
  std::vector<std::atomic<const NeighborList*>> entries_;
  std::mutex absent_mutex_;
  absl::flat_hash_map<AccountKey, std::string> absent_;
  std::once_flag visible_once_;
  std::optional<VisibleGraph> visible_;
  std::once_flag frame_once_;
  std::shared_ptr<const Frame> frame_;
};

GraphSource::GraphSource(const Graph& graph, std::size_t max_neighbors, double hidden_share)
    : impl_(std::make_unique<Impl>(graph, max_neighbors, hidden_share)) {}

GraphSource::~GraphSource() = default;

ListPtr GraphSource::Request(std::string_view id) {
  ListPtr list = impl_->Find(KeyOf(id));
  return list ? list : impl_->Absent(KeyOf(id), id);
}

ListPtr GraphSource::RequestListed(const NeighborList& list, std::size_t index) {
  return Get(list.keys()[index]);
}

ListPtr GraphSource::Get(AccountKey key) {
  ListPtr list = impl_->Find(key);
  return list ? list : impl_->Absent(key, "");
}

bool GraphSource::symmetric() const { return impl_->symmetric; }

void GraphSource::Complete(CrawlPlan& plan, bool know_population) const {
  SamplingPlan& sampling = plan.sampling;
  const VisibleGraph& visible = impl_->Visible();
  const bool walk = IsWalk(sampling.design);
  if (walk && sampling.start.empty()) {
    const std::span<const Node> nodes = visible.LargestComponent();
    if (nodes.size() < 2) throw InputError("the graph has no mutual ties for a walk to follow");
    Random random(sampling.seed, kStartStream);
    sampling.start.resize(sampling.random_starts == 0
                              ? sampling.chains
                              : std::min(sampling.random_starts, sampling.chains));
    for (std::string& id : sampling.start) id = impl_->graph.ids[nodes[random.Below(nodes.size())]];
  }
  if (!walk && !sampling.frame && !sampling.id_range) sampling.frame = impl_->WholeFrame();

  const VisibleGraph::Component* const component = impl_->ComponentOf(sampling);
  const VisibleGraph::Component& measured = component != nullptr ? *component : visible.whole();
  plan.ties = measured.ties;
  if (know_population && !plan.population) plan.population = measured.nodes;
  if (measured.nodes < visible.whole().nodes) {
    plan.warnings.push_back(
        {"other_components",
         fmt::format("The walk measures one component, of {} accounts. The file's other {} are not "
                     "in the estimate; sampling.design = \"uis\" draws from all of them.",
                     measured.nodes, visible.whole().nodes - measured.nodes)});
  }
}

Graph GraphSource::Measured(const CrawlPlan& plan) const {
  return impl_->Visible().Extract(impl_->ComponentOf(plan.sampling));
}

}  // namespace cliqued
