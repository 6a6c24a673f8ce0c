#include "crawl/stored/export.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"
#include "crawl/stored/recount.h"
#include "crawl/stored/sample_notes.h"
#include "results/warnings.h"

namespace cliqued::inline stored {
namespace {

SampleFacts FactsOfImport(const CrawlPlan& plan) {
  using enum SampleFacts::Weights;
  const ImportedSample& imported = *plan.imported;
  return {
      .weights = plan.sampling.design == Design::kUniform ? kEqual
                 : imported.inclusion_probabilities       ? kUnstated
                 : imported.draw_weights                  ? kDraw
                                                          : kDesign,
      .replacement = imported.replacement_stated || !plan.sampling.replacement
                         ? std::optional(plan.sampling.replacement)
                         : std::nullopt,
      .population = plan.population,
      .mean_weight = imported.mean_weight,
      .labeled = imported.labeled,
      .walk = std::count(plan.warnings.begin(), plan.warnings.end(), Warning::kDrawnByWalk) > 0};
}

SampleFacts FactsOfCrawl(const CrawlPlan& plan, const SavedState& saved) {
  using enum SampleFacts::Weights;
  SampleFacts facts{.weights = plan.sampling.design == Design::kUniform ? kEqual : kDraw,
                    .replacement = plan.sampling.replacement,
                    .population = plan.population,
                    .walk = TraitsOf(plan.sampling.design).walks};
  if (facts.walk) return facts;
  Turn last;
  ReadTurns(saved, 0, [&](Turn turn) {
    last = std::move(turn);
    return last.ego.has_value();
  });
  // Once an id is rejected, the size of the frame is not that of the population.
  const auto frame_size = static_cast<double>(last.frame_size);
  if (last.ego && !facts.population) facts.population = frame_size;
  if (facts.population == frame_size && facts.weights == kDraw && plan.sampling.replacement) {
    facts.mean_weight = last.frame_weight / frame_size;
  }
  // Draws from a part of the population repeat more often than its size would have them.
  if (facts.population > frame_size) facts.replacement = false;
  return facts;
}

Graph GraphOfImport(const OpenedStore& opened) {
  const bool labeled = opened.analysis.plan.imported->labeled;
  Graph graph;
  absl::flat_hash_map<AccountKey, Node> nodes;
  std::vector<std::pair<Node, Node>> ties;
  ReadImported(opened.store, opened.analysis, opened.turns, [&](const Egonet& egonet) {
    std::vector<Node> members;
    const auto add = [&](const std::string& id, const std::string& identity) {
      const auto [node, is_new] = nodes.emplace(KeyOf(identity), graph.size());
      if (is_new) graph.ids.push_back(id);
      graph.categories.resize(graph.size());
      if (!egonet.categories.empty() && graph.categories[node->second] == kUnknownCategory) {
        graph.categories[node->second] =
            graph.category_names->Intern(egonet.categories[members.size()]);
      }
      members.push_back(node->second);
    };
    add(egonet.ego, egonet.ego);
    for (const std::string& alter : egonet.alters) {
      labeled ? add(alter, alter) : add(egonet.ego + '/' + alter, egonet.ego + '\0' + alter);
      ties.emplace_back(members.front(), members.back());
    }
    for (const auto& [one, other] : egonet.ties) {
      ties.emplace_back(members[one + 1], members[other + 1]);
    }
  });
  graph.lists = BuildAdjacency(graph.size(), ties, /*directed=*/false);
  return graph;
}

Graph GraphOfCrawl(const OpenedStore& opened) {
  std::vector<AccountKey> keys;
  ReadTurns(StoreState(opened.store), 0, [&](const Turn& turn) {
    keys.insert(keys.end(), turn.new_lists.begin(), turn.new_lists.end());
    return true;
  });
  std::ranges::sort(keys);
  Graph graph;
  StoredLists lists(opened.store, *graph.category_names, opened.analysis, kDefaultCacheBytes);
  std::erase_if(keys, [&](AccountKey key) { return !lists.Get(key)->visible(); });
  for (const AccountKey key : keys) {
    const ListPtr list = lists.Get(key);
    graph.ids.push_back(list->id());
    graph.categories.push_back(list->category());
    for (const AccountKey listed : list->keys()) {
      const auto found = std::ranges::lower_bound(keys, listed);
      if (found == keys.end() || *found != listed) continue;
      graph.lists.targets.push_back(static_cast<Node>(found - keys.begin()));
    }
    graph.lists.offsets.push_back(graph.lists.targets.size());
  }
  graph.lists = MutualTies(graph.lists);
  return graph;
}

}  // namespace

void ExportEgonets(const OpenedStore& opened, const NamedValues& notes,
                   const EgonetVisitor& visit) {
  RefuseAnonymous(opened.store, opened.record, "it has no egonets to export");
  const Analysis& analysis = opened.analysis;
  const CrawlPlan& plan = analysis.plan;
  if (plan.sampling.unit == Unit::kTie) {
    throw InputError(
        fmt::format("the store {} has no egonets to export: it was crawled with sampling.unit = "
                    "\"tie\". export --graph gives its ties",
                    opened.store.folder().string()));
  }
  const StoreState saved(opened.store);
  SampleFacts facts = plan.imported ? FactsOfImport(plan) : FactsOfCrawl(plan, saved);
  facts.notes = notes;
  if (const auto& stated = opened.record.source_settings; stated.contains(kPseudonymsFact)) {
    facts.pseudonyms = stated.at(kPseudonymsFact);
  }
  const auto visit_with_facts = [&](Egonet egonet) {
    egonet.sample = facts;
    visit(egonet);
  };
  if (plan.imported) return ReadImported(opened.store, analysis, opened.turns, visit_with_facts);
  Categories categories;
  StoredLists lists(opened.store, categories, analysis, kDefaultCacheBytes);
  ReadTurns(saved, 0, [&](const Turn& turn) {
    if (turn.ego) visit_with_facts(EgonetOf(turn, lists, categories, plan.counting.by_composition));
    return true;
  });
}

Graph GraphOfSample(const OpenedStore& opened) {
  RefuseAnonymous(opened.store, opened.record, "it has no graph to export");
  Graph graph = opened.analysis.plan.imported ? GraphOfImport(opened) : GraphOfCrawl(opened);
  const auto is_unknown = [](CategoryId category) { return category == kUnknownCategory; };
  if (std::ranges::all_of(graph.categories, is_unknown)) graph.categories.clear();
  return graph;
}

}  // namespace cliqued::inline stored
