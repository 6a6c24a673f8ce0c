#pragma once

#include <span>
#include <string>
#include <vector>

#include "results/figures/figure.h"

namespace cliqued {

// A crawl's result, whether from a store, a deposit or JSON.
struct Part {
  std::string name;  // For messages.
  Result result;
};

// Throws InputError unless the parts are independent samples for one question about one network.
void RequireMergeable(std::span<const Part> parts);

// A category that one deposit has pooled is pooled in every part.
void PoolRareCategories(std::span<Part> parts);

// The size groups, without their figures, that each result either has or has met no clique of.
std::vector<SizeGroup> SharedGroups(const std::vector<const Result*>& parts);

// The part that knows most of the network.
std::size_t LeadingPart(std::span<const Part> parts);

// Pools the parts, in whatever order they come. It cannot tell which accounts they share, so the
// lists and the excluded accounts are those of the largest. Throws InputError as RequireMergeable
// does, and for a census that another part shows not to be of the whole network.
Estimate MergeParts(std::vector<Part> parts);

}  // namespace cliqued
