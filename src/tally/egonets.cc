#include "tally/egonets.h"

#include "tally/ego_cache.h"
#include "tally/tally.h"

namespace cliqued {

EgonetLists::EgonetLists(const Egonet& egonet, bool labeled, Categories& categories)
    : ego_(KeyOf(egonet.ego)) {
  // An unlabelled alter gets an id that no ego and no other egonet has.
  std::vector<std::string> alters = egonet.alters;
  for (std::size_t i = 0; i < alters.size() && !labeled; ++i) {
    alters[i] = egonet.ego + '\0' + std::to_string(i);
  }
  std::vector<std::vector<std::string>> listed(alters.size(), {egonet.ego});
  for (const auto& [one, other] : egonet.ties) {
    listed.at(one).push_back(alters.at(other));
    listed.at(other).push_back(alters.at(one));
  }
  const auto add = [&](const std::string& id, std::span<const std::string> list,
                       std::size_t position) {
    const CategoryId category = egonet.categories.empty()
                                    ? kUnknownCategory
                                    : categories.Intern(egonet.categories.at(position));
    lists_[KeyOf(id)] = std::make_shared<const NeighborList>(id, list, category);
  };
  for (std::size_t i = 0; i < alters.size(); ++i) add(alters[i], listed[i], i + 1);
  add(egonet.ego, alters, 0);
}

Egonet EgonetOf(const Turn& turn, ListSource& lists, const Categories& categories,
                bool with_categories) {
  const auto [circle, neighborhood] = EgoNetwork::Of(*turn.ego, lists);
  Egonet egonet{.ego = circle.root.front()->id(), .weight = turn.weight};
  const auto add_category = [&](CategoryId category) {
    if (!with_categories) return;
    egonet.categories.push_back(category == kUnknownCategory ? "" : categories.Name(category));
  };
  add_category(neighborhood.root.front());
  for (Node alter = 0; alter < circle.lists.size(); ++alter) {
    egonet.alters.push_back(circle.lists[alter]->id());
    add_category(neighborhood.categories[alter]);
    for (const Node other : neighborhood.ties[alter]) {
      if (other > alter) egonet.ties.emplace_back(alter, other);
    }
  }
  return egonet;
}

}  // namespace cliqued
