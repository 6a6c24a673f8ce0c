#include "crawl/stored/categories_read.h"

#include <set>

#include "crawl/stored/recount.h"
#include "store/records.h"

namespace cliqued::inline stored {

std::map<std::string, std::size_t> CountCategoriesRead(const OpenedStore& opened,
                                                       std::size_t enough) {
  Analysis analysis = opened.analysis;
  analysis.recode.clear();
  std::map<std::string, std::set<AccountKey>> accounts;
  const auto add = [&](const std::string& category, AccountKey key) {
    if (category.empty() || category == "unknown") return;
    if (std::set<AccountKey>& some = accounts[category]; some.size() < enough) some.insert(key);
  };
  Categories categories;
  opened.store.Scan({&kListPrefix, 1}, "", [&](std::string_view /*key*/, std::string_view value) {
    const NeighborList list = NeighborList::Decode(value, categories);
    if (list.standing() != Standing::kVisible) return true;
    add(analysis.table ? std::string(analysis.table->CategoryOf(list.key()))
                       : categories.Name(list.category()),
        list.key());
    return true;
  });
  if (analysis.plan.imported) {
    ReadImported(opened.store, analysis, opened.turns, [&](const Egonet& egonet) {
      // Unlabelled alters of two egos may be one person, so only one of each ego's counts.
      for (std::size_t i = 0; i < egonet.categories.size(); ++i) {
        const bool named = i > 0 && analysis.plan.imported->labeled;
        add(egonet.categories[i], KeyOf(named ? egonet.alters.at(i - 1) : egonet.ego));
      }
    });
  }
  std::map<std::string, std::size_t> counts;
  for (const auto& [category, some] : accounts) counts[category] = some.size();
  return counts;
}

void CheckRecoding(const OpenedStore& opened) {
  if (opened.analysis.recode.empty()) return;
  std::set<std::string> names;
  for (const auto& [category, count] : CountCategoriesRead(opened, 1)) names.insert(category);
  Recoder(opened.analysis.recode).Check(names);
}

}  // namespace cliqued::inline stored
