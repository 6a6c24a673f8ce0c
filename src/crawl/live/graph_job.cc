#include "crawl/live/graph_job.h"

#include <utility>
#include <vector>

#include "results/composition/recoder.h"

namespace cliqued::inline live {

std::unique_ptr<GraphSource> OpenGraph(CrawlJob& job) {
  if (!job.graph) return nullptr;
  const Graph& graph = *job.graph;
  job.source_settings["source.path"] = Fingerprint(graph);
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
  auto source = std::make_unique<GraphSource>(*job.graph, job.analysis.max_neighbors);
  source->Complete(job.analysis.plan, job.graph_gives_population);
  return source;
}

}  // namespace cliqued::inline live
