#include "cli/import_into_store.h"

#include <algorithm>

#include "cli/settings/analysis_from_settings.h"

namespace cliqued {

ImportCounts ImportIntoStore(
    const Settings& settings, bool labeled,
    const std::function<std::vector<Notice>(const EgonetVisitor& add)>& read) {
  std::vector<Notice> warnings;
  return ImportEgonets(
      settings.Text("store.path"), labeled, [&](const EgonetVisitor& add) { warnings = read(add); },
      [&](Analysis& analysis) {
        // Here it names a column of the imported files, so it needs no table.
        if (settings.Has("source.attribute"))
          analysis.attribute = settings.Text("source.attribute");
        Reanalyze(settings, analysis);
        analysis.plan.counting.sample_above = settings.Integer("cliques.sample_above");
        std::vector<Notice>& kept = analysis.plan.warnings;
        for (const Notice& warning : warnings) {
          if (std::find(kept.begin(), kept.end(), warning) == kept.end()) kept.push_back(warning);
        }
      });
}

}  // namespace cliqued
