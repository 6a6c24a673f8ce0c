#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cliqued/store/category_table.h"
#include "store/store.h"

namespace cliqued::inline stored {

// See StoredCrawl::AttributeNames and AttributeNamed.
std::vector<std::string> OwnAttributeNames(const Store& store);
std::shared_ptr<const CategoryTable> OwnAttribute(const Store& store, const std::string& name);

}  // namespace cliqued::inline stored
