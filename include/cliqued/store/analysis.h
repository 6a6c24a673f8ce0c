#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/sampling/plan.h"
#include "cliqued/store/category_table.h"

namespace cliqued {

// Settings by name, with values as text.
using NamedValues = std::map<std::string, std::string>;

struct NamedAttribute {
  std::string name;
  std::shared_ptr<const CategoryTable> table;  // Null for the store's own attribute of that name.
};

// How a sample is drawn and estimated, and what reports say of it. A store keeps the latest.
struct Analysis {
  CrawlPlan plan;
  std::shared_ptr<const CategoryTable> table;  // Null for the source's own categories, if any.
  std::string source;                          // In a few words, with no secrets.
  std::string attribute;                       // The categories' name; empty for none.
  std::uint64_t max_neighbors = 0;
  Recoding recode;  // Of the table's or the source's categories. The store keeps the old ones.
  // Only a StoredCrawl answers these, as each reads the draws again. No store keeps them.
  std::vector<NamedAttribute> more_attributes;
  std::optional<NamedAttribute> within;
  bool top_accounts = false;  // Whether to estimate top_account_share, which a census has anyway.
};

// Throws InputError for an estimate.within that does not go with these.
void ValidateWithin(const std::string& within, const std::string& baseline, bool has_attribute);

// Throws InputError, with the reason, for a combination that is not valid.
void Validate(const Analysis& analysis);

}  // namespace cliqued
