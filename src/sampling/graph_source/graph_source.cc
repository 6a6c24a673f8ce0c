#include "sampling/graph_source/graph_source.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <numeric>

#include "base/random.h"
#include "sampling/graph_source/joined_copies.h"
#include "sampling/graph_source/visible_graph.h"
#include "sampling/samplers.h"

namespace cliqued {
namespace {

constexpr AccountKey kLastNumericKey = ~AccountKey{0} >> 1;

Standing StandingOf(AccountKey key, std::size_t length, std::size_t max_neighbors,
                    double hidden_share) {
  if (hidden_share > 0 && Random(key).Unit() < hidden_share) return Standing::kHidden;
  return max_neighbors != 0 && length > max_neighbors ? Standing::kOverCap : Standing::kVisible;
}

}  // namespace

class GraphSource::Impl final : public AccountFrame {
 public:
  Impl(const Graph& whole, std::size_t max_neighbors, double hidden_share, std::uint64_t count,
       double dead_share)
      : graph(whole),
        dead_share_(dead_share),
        direct_(2 * graph.size()),
        entries_(direct_ + graph.size()) {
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
    if (count != 1) copies.emplace(graph, count);
  }

  ~Impl() override {
    for (const auto& entry : entries_) delete entry.load();
  }

  Impl(const Impl&) = delete;
  Impl& operator=(const Impl&) = delete;

  // The frame has the accounts in order of key, and then the dead ids.
  std::uint64_t size() const override {
    return Accounts() +
           std::llround(static_cast<double>(Accounts()) * dead_share_ / (1 - dead_share_));
  }

  std::string IdAt(std::uint64_t position) const override {
    if (position >= Accounts()) return std::to_string(kLastNumericKey - position);
    if (copies) return std::to_string(position);
    std::call_once(by_key_once_, [&] {
      by_key_.resize(graph.size());
      std::iota(by_key_.begin(), by_key_.end(), 0);
      std::ranges::sort(by_key_, {}, [&](Node node) { return keys_[node]; });
    });
    return graph.ids[by_key_[position]];
  }

  bool Holds(AccountKey key) const override { return NodeOf(key).has_value(); }

  // Null for an account that is not in the graph. The pointer owns nothing, so that threads that
  // share a hub's list do not fight over its count of owners.
  ListPtr Find(AccountKey key) {
    if (copies) return MakeListOfCopy(key);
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

  // Null for draws from a frame, and for a start that the walk will refuse.
  const VisibleGraph::Component* ComponentOf(const SamplingPlan& plan) {
    if (!TraitsOf(plan.design).chains) return nullptr;
    const std::optional<Node> node = NodeOf(KeyOf(plan.start.at(0)));
    return node ? Visible().ComponentOf(*node) : nullptr;
  }

  // Gives independent draws without a frame every visible account to draw from.
  void CompleteFrame(SamplingPlan& plan) {
    if (plan.frame) return RequireSomeAccount(*plan.frame);
    if (plan.id_range || TraitsOf(plan.design).walks) return;
    if (!copies) {
      plan.frame = WholeFrame();
    } else if (plan.design == Design::kUniform) {
      plan.id_range = {0, copies->accounts() - 1};
    } else {
      throw InputError(
          "sampling.design = \"wis\" needs a frame of every account, which joined "
          "copies do not have; use rw, which draws by degree too");
    }
  }

  void RequireJoined(const SamplingPlan& plan) const {
    const std::optional<Node> start = NodeOf(KeyOf(plan.start.at(0)));
    if (!start || standings_[*start] != Standing::kVisible) return;
    if (const std::uint64_t parts = copies->Parts(*start, standings_); parts > 1) {
      throw InputError(fmt::format(
          "the {} copies fall into {} networks that no walk can cross, since only ties that lie in "
          "no triangle join copies, and the graph has too few; use sampling.design = "
          "\"multistart\"",
          copies->copies(), parts));
    }
  }

  const Graph& graph;
  bool symmetric;
  std::optional<JoinedCopies> copies;

 private:
  std::uint64_t Accounts() const { return copies ? copies->accounts() : graph.size(); }

  std::optional<Node> NodeOf(AccountKey key) const {
    if (copies) return copies->NodeOf(key);
    const auto node = nodes_.find(key);
    return node == nodes_.end() ? std::nullopt : std::optional(node->second);
  }

  void RequireSomeAccount(const Frame& frame) const {
    for (std::size_t position = 0; position < frame.size(); ++position) {
      if (NodeOf(KeyOf(frame.id(position)))) return;
    }
    if (frame.size() == 0 || graph.size() == 0) return;
    throw InputError(fmt::format(
        "no id in sampling.frame, such as \"{}\", is among those of the graph, such as \"{}\"",
        frame.id(0), graph.ids[0]));
  }

  CategoryId CategoryOf(Node node) const {
    return graph.categories.empty() ? kUnknownCategory : graph.categories[node];
  }

  // Every copy of an account has its standing and its category.
  ListPtr MakeListOfCopy(AccountKey key) const {
    const std::optional<Node> node = copies->NodeOf(key);
    if (!node) return nullptr;
    if (standings_[*node] != Standing::kVisible)
      return std::make_shared<const NeighborList>(std::to_string(key), standings_[*node]);
    return std::make_shared<const NeighborList>(std::to_string(key), CategoryOf(*node),
                                                copies->Listed(key));
  }

  NeighborList MakeList(Node node) const {
    if (standings_[node] != Standing::kVisible) return {graph.ids[node], standings_[node]};
    const CategoryId category = CategoryOf(node);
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

  const double dead_share_;
  mutable std::once_flag by_key_once_;
  mutable std::vector<Node> by_key_;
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

GraphSource::GraphSource(const Graph& graph, std::size_t max_neighbors, double hidden_share,
                         std::uint64_t copies, double dead_share)
    : impl_(std::make_unique<Impl>(graph, max_neighbors, hidden_share, copies, dead_share)) {}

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

const AccountFrame* GraphSource::frame() const { return impl_.get(); }

void GraphSource::Complete(CrawlPlan& plan, bool know_population) const {
  SamplingPlan& sampling = plan.sampling;
  const VisibleGraph& visible = impl_->Visible();
  const bool walk = TraitsOf(sampling.design).chains;
  const std::optional<JoinedCopies>& copies = impl_->copies;
  const std::uint64_t times = copies ? copies->copies() : 1;
  if (walk && sampling.start.empty()) {
    const std::span<const Node> nodes = visible.LargestComponent();
    if (nodes.size() < 2) throw InputError("the graph has no mutual ties for a walk to follow");
    Random random(sampling.seed, kStartStream);
    sampling.start.resize(sampling.random_starts == 0
                              ? sampling.chains
                              : std::min(sampling.random_starts, sampling.chains));
    for (std::string& id : sampling.start) {
      const Node node = nodes[random.Below(nodes.size())];
      id = copies ? std::to_string(copies->KeyOf(node, random.Below(times)))
                  : impl_->graph.ids[node];
    }
  }
  if (!walk) impl_->CompleteFrame(sampling);
  if (walk && copies) impl_->RequireJoined(sampling);

  const VisibleGraph::Component* const component = impl_->ComponentOf(sampling);
  const VisibleGraph::Component& measured = component != nullptr ? *component : visible.whole();
  plan.ties = times * measured.ties;
  if (know_population && !plan.population && !TraitsOf(sampling.design).estimates_population)
    plan.population = times * measured.nodes;
  if (measured.nodes < visible.whole().nodes) {
    plan.warnings.push_back(
        {"other_components",
         fmt::format("The walk measures one component, of {} accounts. The file's other {} are not "
                     "in the estimate; sampling.design = \"multistart\" reaches all of them.",
                     times * measured.nodes, times * (visible.whole().nodes - measured.nodes))});
  }
}

Graph GraphSource::Measured(const CrawlPlan& plan) const {
  return impl_->Visible().Extract(impl_->ComponentOf(plan.sampling),
                                  TraitsOf(plan.sampling.design).least_size == 1);
}

}  // namespace cliqued
