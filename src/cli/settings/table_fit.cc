#include "cli/settings/table_fit.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <string>

#include "cli/settings/load_graph.h"
#include "cli/settings/settings.h"
#include "cliqued/base/error.h"
#include "store/records.h"

namespace cliqued {
namespace {

// One of the store's ids, if it has some and `is_known` holds for none.
std::optional<std::string> UnmatchedId(const Store& store,
                                       const std::function<bool(AccountKey)>& is_known) {
  std::optional<std::string> example;
  bool matched = false;
  Categories categories;
  store.Scan({&kListPrefix, 1}, "", [&](std::string_view /*key*/, std::string_view value) {
    const NeighborList list = NeighborList::Decode(value, categories);
    if (!example) example = list.id();
    matched = is_known(list.key()) || std::ranges::any_of(list.keys(), is_known);
    return !matched;
  });
  const auto has_known_id = [&](const std::string& id) { return is_known(KeyOf(id)); };
  store.Scan({&kEgonetPrefix, 1}, "", [&](std::string_view /*key*/, std::string_view value) {
    const Egonet egonet = DecodeEgonet(value);
    if (!example) example = egonet.ego;
    matched =
        matched || has_known_id(egonet.ego) || std::ranges::any_of(egonet.alters, has_known_id);
    return !matched;
  });
  return matched ? std::nullopt : example;
}

}  // namespace

void RequireAttributesFit(const Settings& settings, const Analysis& analysis,
                          const std::filesystem::path& store) {
  if (!settings.Has("source.attributes") || !analysis.table) return;
  const Store sample = Store::OpenToRead(store);
  const std::optional<std::string> example =
      UnmatchedId(sample, [&](AccountKey key) { return !analysis.table->CategoryOf(key).empty(); });
  if (!example) return;
  const std::string others = "the store " + store.string();
  if (!std::filesystem::is_regular_file(settings.Text("source.attributes"))) {
    settings.Reject("source.attributes", "gives no category to any account of " + others);
  }
  // Only the file has the ids as text, and the rows whose category is blank.
  Categories categories;
  const std::optional<AttributeTable> table = LoadAttributeTable(settings, categories);
  if (table && UnmatchedId(sample, [&](AccountKey key) { return table->Find(key).has_value(); })) {
    throw InputError(table->Mismatch(others, *example));
  }
}

void RequireFrameFits(const Settings& settings, const std::filesystem::path& store) {
  // Fewer may all have been closed by chance.
  constexpr std::size_t kEnoughAccounts = 4;
  if (!settings.Has("sampling.frame")) return;
  std::size_t gone = 0;
  bool found = false;
  std::string example;
  Categories categories;
  Store::OpenToRead(store).Scan({&kListPrefix, 1}, "",
                                [&](std::string_view /*key*/, std::string_view value) {
                                  const NeighborList list = NeighborList::Decode(value, categories);
                                  found = list.standing() != Standing::kGone;
                                  if (gone++ == 0) example = list.id();
                                  return !found;
                                });
  if (found || gone < kEnoughAccounts) return;
  settings.Reject("sampling.frame", "has ids that the source does not know: it found none of the " +
                                        std::to_string(gone) + " drawn, such as \"" + example +
                                        '"');
}

}  // namespace cliqued
