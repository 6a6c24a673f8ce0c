#include "cli/settings/attributes_from_settings.h"

#include <algorithm>

#include "cli/settings/load_graph.h"

namespace cliqued {

namespace {

NamedAttribute AttributeFrom(const Settings& settings, const std::string& name,
                             const std::optional<std::string>& graph) {
  Settings alone = settings;
  alone.SetItems("source.attribute", {name}, "the attribute " + name);
  Categories categories;
  if (const std::optional<AttributeTable> table = LoadAttributeTable(alone, categories))
    return {name, std::make_shared<CategoryTable>(table->Rows(), categories)};
  if (!graph) return {name};
  const Graph read = LoadGraph(*graph, alone);
  std::vector<CategoryTable::Row> rows;
  for (Node node = 0; node < read.categories.size(); ++node)
    rows.emplace_back(KeyOf(read.ids[node]), read.categories[node]);
  return {name, std::make_shared<CategoryTable>(rows, *read.category_names)};
}

}  // namespace

void UseFurtherAttributes(const Settings& settings, const std::optional<std::string>& graph,
                          Analysis& analysis) {
  const std::vector<std::string> names = settings.List("source.attribute");
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (name != names.begin() && !name->empty() && std::find(names.begin(), name, *name) == name)
      analysis.more_attributes.push_back(AttributeFrom(settings, *name, graph));
  }
  if (settings.Has("estimate.within"))
    analysis.within = AttributeFrom(settings, settings.Text("estimate.within"), graph);
  analysis.top_accounts = true;
}

}  // namespace cliqued
