#include "crawl/stored/own_attributes.h"

#include <set>

#include "base/bytes.h"
#include "store/records.h"

namespace cliqued::inline stored {
namespace {

void ScanAttributes(const Store& store, const auto& visit) {
  store.Scan({&kOwnAttributesPrefix, 1}, "", [&](std::string_view key, std::string_view bytes) {
    for (const auto& [name, value] : DecodeAttributes(bytes)) {
      visit(ByteReader(key.substr(1)).Fixed(), name, value);
    }
    return true;
  });
}

}  // namespace

std::vector<std::string> OwnAttributeNames(const Store& store) {
  std::set<std::string> names;
  ScanAttributes(
      store, [&](AccountKey, const std::string& name, const std::string&) { names.insert(name); });
  return {names.begin(), names.end()};
}

std::shared_ptr<const CategoryTable> OwnAttribute(const Store& store, const std::string& name) {
  Categories categories;
  std::vector<CategoryTable::Row> rows;
  ScanAttributes(store, [&](AccountKey key, const std::string& own, const std::string& value) {
    if (own != name) return;
    if (categories.size() == kMaxCategories) {
      throw InputError("the attribute " + name + " has too many values to serve as categories");
    }
    rows.emplace_back(key, categories.Intern(value));
  });
  if (rows.empty()) return nullptr;
  auto table = std::make_shared<CategoryTable>(rows, categories);
  table->set_origin("the source's " + name);
  return table;
}

}  // namespace cliqued::inline stored
