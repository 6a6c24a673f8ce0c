#include "crawl/live/graph_job.h"

#include <optional>
#include <utility>
#include <vector>

#include "results/composition/recoder.h"

namespace cliqued::inline live {
namespace {

Graph GraphWithout(const Graph& graph, const ErasedAccounts& erased) {
  Graph rest{.directed = graph.directed, .category_names = graph.category_names};
  std::vector<std::optional<Node>> places(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    if (erased.Has(KeyOf(graph.ids[node]))) continue;
    places[node] = static_cast<Node>(rest.size());
    rest.ids.push_back(graph.ids[node]);
    if (!graph.categories.empty()) rest.categories.push_back(graph.categories[node]);
  }
  for (Node node = 0; node < graph.size(); ++node) {
    if (!places[node]) continue;
    for (const Node other : graph.lists[node]) {
      if (places[other]) rest.lists.targets.push_back(*places[other]);
    }
    rest.lists.offsets.push_back(rest.lists.targets.size());
  }
  return rest;
}

// A frame may still lead to an erased id, which must not be stored even as that of a gone account.
class SourceWithout final : public GraphSource {
 public:
  SourceWithout(const CrawlJob& job, const ErasedAccounts& erased)
      : GraphSource(*job.graph, job.analysis.max_neighbors), erased_(erased) {}

  ListPtr Request(std::string_view id) override {
    return GraphSource::Request(erased_.Has(KeyOf(id)) ? kErasedId : id);
  }

 private:
  const ErasedAccounts erased_;
};

}  // namespace

std::unique_ptr<GraphSource> OpenGraph(CrawlJob& job, const ErasedAccounts& erased) {
  if (!job.graph) return nullptr;
  job.source_settings["source.path"] = Fingerprint(*job.graph);
  if (erased.size() > 0) job.graph = std::make_shared<Graph>(GraphWithout(*job.graph, erased));
  const Graph& graph = *job.graph;
  if (!graph.categories.empty()) {
    std::vector<CategoryTable::Row> rows;
    rows.reserve(graph.size());
    for (std::size_t node = 0; node < graph.size(); ++node) {
      rows.emplace_back(KeyOf(graph.ids[node]), graph.categories[node]);
    }
    job.analysis.table = std::make_shared<CategoryTable>(rows, *graph.category_names);
  }
  job.analysis.plan.counting.by_composition = job.analysis.table != nullptr;
  // The table keeps the old categories, so that a later report can pool them in another way.
  if (job.analysis.table && (graph.categories.empty() || !job.analysis.recode.empty())) {
    auto recoded = std::make_shared<Graph>(graph);
    if (graph.categories.empty()) {
      for (const std::string& id : graph.ids) {
        recoded->categories.push_back(
            recoded->category_names->Intern(job.analysis.table->CategoryOf(KeyOf(id))));
      }
    }
    Recoder(job.analysis.recode).Apply(*recoded);
    job.graph = std::move(recoded);
  }
  auto source = std::make_unique<SourceWithout>(job, erased);
  source->Complete(job.analysis.plan, job.graph_gives_population);
  return source;
}

}  // namespace cliqued::inline live
