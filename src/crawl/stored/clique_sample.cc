#include "crawl/stored/clique_sample.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cmath>

#include "base/log.h"
#include "cliques/bounded_counter.h"
#include "crawl/stored/clique_reservoir.h"
#include "crawl/stored/recount.h"
#include "graph/circle.h"
#include "tally/dropped_ties.h"
#include "tally/egonets.h"
#include "tally/tally_plan.h"

namespace cliqued::inline stored {
namespace {

constexpr std::size_t kRootsAtOnce = 64;
constexpr std::uint32_t kGroupsOfACensus = 100;

// An ego or a tie whose cliques are sampled.
struct Root {
  std::vector<ListPtr> members;
  std::shared_ptr<ListSource> lists;
  // In proportion to the inverse of the root's chance. A clique of size k has k egos and k(k - 1)
  // ties, and gets that share of it.
  double weight = 1;
  // Empty in a census, which finds each clique only at its member of the lowest key.
  std::optional<std::uint32_t> group;
  bool alone = false;  // Only the clique of its one member is wanted.
};

// A store's lists, and a tie's partial ones for the accounts that have none.
class WholeOrPartialLists final : public ListSource {
 public:
  WholeOrPartialLists(StoredLists& lists, std::vector<ListPtr> partial)
      : lists_(lists), partial_(std::move(partial)) {}

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override {
    const auto found = std::ranges::find(partial_, key, &NeighborList::key);
    return found != partial_.end() && !lists_.Find(key) ? *found : lists_.Get(key);
  }

 private:
  StoredLists& lists_;
  std::vector<ListPtr> partial_;
};

// The chance of being in a sample of weighted draws without replacement is 1 - exp(-t w). Returns
// the t at which the egos stand for the population.
double SuccessiveRate(const std::vector<double>& weights, double population) {
  double low = -100;  // Logarithms.
  double high = 100;
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    double people = 0;
    for (const double weight : weights) people -= 1 / std::expm1(-std::exp(middle) * weight);
    (people > population ? low : high) = middle;
  }
  return std::exp(low);
}

class CliqueSampler {
 public:
  CliqueSampler(const OpenedStore& opened, const Estimate& estimate, std::uint64_t count)
      : opened_(opened),
        plan_(opened.analysis.plan),
        tally_plan_(plan_),
        estimate_(estimate),
        lists_(std::make_shared<StoredLists>(opened.store, categories_, opened.analysis,
                                             kDefaultCacheBytes)),
        counter_(plan_.counting, plan_.threads),
        random_(plan_.sampling.seed, HashText("groups of cliques")),
        reservoir_(SizesOf(estimate), count, Random(plan_.sampling.seed, HashText("cliques"))) {}

  // From about `most_roots` of the draws.
  std::vector<WeightedClique> Sample(double most_roots) {
    if (const std::vector<AccountKey> all = WholeNetwork(); !all.empty()) {
      used_share_ = most_roots / static_cast<double>(all.size());
      for (const AccountKey key : all) Add({{lists_->Get(key)}, lists_});
    } else {
      used_share_ = most_roots / static_cast<double>(estimate_.draws);
      FindSuccessiveRate();
      ReadDraws([this](const Turn& turn, const std::shared_ptr<ListSource>& lists) {
        AddDraw(turn, lists);
      });
    }
    SampleRoots();
    std::vector<WeightedClique> sample = reservoir_.Take();
    if (!estimate_.total.estimate) {
      LogWarning("there is no estimate of the number of cliques yet, so the weights sum to 1");
    }
    for (WeightedClique& clique : sample) {
      clique.weight *= estimate_.total.estimate.value_or(1) / weight_offered_;
    }
    return sample;
  }

 private:
  static std::vector<SizeRange> SizesOf(const Estimate& estimate) {
    std::vector<SizeRange> sizes;
    sizes.reserve(estimate.by_size_group.size());
    for (const SizeGroup& group : estimate.by_size_group) sizes.push_back(group.sizes);
    return sizes;
  }

  // Visits the turns, or the imported egonets as turns, with the source of their lists.
  void ReadDraws(
      const std::function<void(const Turn&, const std::shared_ptr<ListSource>&)>& visit) {
    if (!plan_.imported) {
      return ReadTurns(StoreState(opened_.store), 0, [&](const Turn& turn) {
        visit(turn, lists_);
        return true;
      });
    }
    std::uint64_t index = 0;
    ReadImported(opened_.store, opened_.analysis, opened_.turns, [&](const Egonet& egonet) {
      const auto lists =
          std::make_shared<EgonetLists>(egonet, plan_.imported->labeled, categories_);
      const double weight = egonet.inclusion_probability.value_or(egonet.weight.value_or(1));
      visit({.index = index++, .ego = lists->ego(), .weight = weight}, lists);
    });
  }

  // Empty unless a walk has read all that it can reach.
  std::vector<AccountKey> WholeNetwork() {
    std::vector<AccountKey> accounts;
    absl::flat_hash_set<AccountKey> met;
    const auto meet = [&](AccountKey key) {
      if (met.insert(key).second) accounts.push_back(key);
    };
    if (!tally_plan_.design.walks) return {};
    ReadDraws([&](const Turn& turn, const std::shared_ptr<ListSource>&) {
      if (turn.start) meet(*turn.start);
      if (turn.round) std::ranges::for_each(turn.round->whole_network, meet);
    });
    for (std::size_t next = 0; next < accounts.size(); ++next) {
      const ListPtr list = lists_->Get(accounts[next]);
      for (const AccountKey key : list->keys()) {
        if (met.contains(key)) continue;
        const ListPtr other = lists_->Find(key);
        if (!other) return {};
        if (other->Lists(list->key())) meet(key);
      }
    }
    std::erase_if(accounts, [this](AccountKey key) { return !lists_->Get(key)->visible(); });
    return accounts;
  }

  void FindSuccessiveRate() {
    const bool of_draws = !plan_.imported || (plan_.imported->draw_weights &&
                                              !plan_.imported->inclusion_probabilities);
    if (plan_.sampling.replacement || !of_draws || !estimate_.population.estimate) return;
    std::vector<double> weights;
    ReadDraws([&](const Turn& turn, const std::shared_ptr<ListSource>&) {
      if (turn.ego) weights.push_back(turn.weight);
    });
    successive_rate_ = SuccessiveRate(weights, *estimate_.population.estimate);
  }

  void AddDraw(const Turn& turn, const std::shared_ptr<ListSource>& lists) {
    if (!turn.ego) return;
    const double chance =
        successive_rate_ ? -std::expm1(-*successive_rate_ * turn.weight) : turn.weight;
    const double fade = turn.tuning.fade;
    const std::uint32_t group = tally_plan_.GroupOf(turn);
    const ListPtr ego = lists->Get(*turn.ego);
    const bool ties = plan_.sampling.unit == Unit::kTie;
    if (!ties || plan_.counting.kind == CliqueKind::kAll)
      Add({{ego}, lists, fade / chance, group, ties});
    if (!turn.partner) return;
    Add({{ego, lists->Get(*turn.partner)},
         std::make_shared<WholeOrPartialLists>(*lists_,
                                               lists->PartialLists(*turn.ego, *turn.partner)),
         fade / turn.chance,
         group});
  }

  void Add(Root root) {
    if (used_share_ < 1 && random_.Unit() >= used_share_) return;
    roots_.push_back(std::move(root));
    if (roots_.size() == kRootsAtOnce) SampleRoots();
  }

  // Side by side, but offered in order, so that the sample does not depend on the threads.
  void SampleRoots() {
    std::vector<std::pair<Circle, std::vector<SampledClique>>> found(roots_.size());
    counter_.ForEach(roots_.size(), [&](std::size_t i) {
      const Root& root = roots_[i];
      auto& [circle, cliques] = found[i];
      if (root.alone) return void(cliques.push_back({1, {}}));
      ThinnedLists thinned(*root.lists, {plan_.drop_ties, plan_.sampling.seed});
      ListSource& lists = plan_.drop_ties > 0 ? thinned : *root.lists;
      std::vector<ListPtr> members = root.members;
      for (ListPtr& member : members) member = lists.Get(member->key());
      if (members.size() == 2 && !members[0]->Lists(members[1]->key())) return;
      circle = TiedCircle(members, lists);
      std::vector<Role> roles;
      for (std::size_t node = 0; !root.group && node < circle.keys.size(); ++node) {
        roles.push_back(circle.keys[node] < root.members[0]->key() ? Role::kBlocker
                                                                   : Role::kMember);
      }
      const std::uint64_t seed =
          Random(plan_.sampling.seed, HashText("roots"), sampled_ + i).Bits();
      cliques = BoundedCounter(counter_, seed)
                    .Sample(NeighborhoodOf(circle, root.lists->symmetric()), roles);
    });
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      for (const SampledClique& clique : found[i].second) Offer(roots_[i], found[i].first, clique);
    }
    sampled_ += roots_.size();
    roots_.clear();
  }

  void Offer(const Root& root, const Circle& circle, const SampledClique& clique) {
    const auto size = static_cast<std::uint32_t>(root.members.size() + clique.nodes.size());
    if (size < tally_plan_.design.least_size) return;
    const double roots = !root.group ? 1 : root.members.size() == 1 ? size : size * (size - 1.0);
    const double weight = root.weight * clique.weight / roots;
    weight_offered_ += weight;
    reservoir_.Offer(size, weight, [&] {
      WeightedClique kept{
          .group = root.group ? *root.group
                              : static_cast<std::uint32_t>(random_.Below(kGroupsOfACensus))};
      std::vector<ListPtr> members = root.members;
      for (const Node node : clique.nodes) members.push_back(circle.lists[node]);
      std::ranges::sort(members, {}, &NeighborList::key);
      for (const ListPtr& member : members) {
        // An unlabelled alter's id holds a null character after its ego's.
        std::ranges::replace(kept.members.emplace_back(member->id()), '\0', '/');
        const CategoryId category = member->category();
        kept.categories.push_back(category == kUnknownCategory ? "" : categories_.Name(category));
      }
      return kept;
    });
  }

  const OpenedStore& opened_;
  const CrawlPlan& plan_;
  const TallyPlan tally_plan_;
  const Estimate& estimate_;
  Categories categories_;
  const std::shared_ptr<StoredLists> lists_;
  CliqueCounter counter_;
  Random random_;
  CliqueReservoir reservoir_;
  std::optional<double> successive_rate_;
  std::vector<Root> roots_;
  double used_share_ = 1;
  std::uint64_t sampled_ = 0;
  double weight_offered_ = 0;
};

}  // namespace

std::vector<WeightedClique> SampleCliques(const OpenedStore& opened, const Estimate& estimate,
                                          std::uint64_t count, double most_roots) {
  RefuseAnonymous(opened.store, opened.record, "it has no cliques to export");
  return CliqueSampler(opened, estimate, count).Sample(most_roots);
}

}  // namespace cliqued::inline stored
