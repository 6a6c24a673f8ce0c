#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "kit/json.h"

// Pages of many users' follows in one query of GitHub's GraphQL API.

namespace cliqued::github {

// A query costs a point for each 100 connections, rounded.
inline constexpr std::size_t kMostPagesOfQuery = 100;

struct PageWanted {
  std::string id;
  std::string node_id;  // Empty if it is not known.
  std::string after;    // Empty for the first page.
};

// The node id that GitHub first gave a user, and still takes. What it finds must be checked.
std::string FirstNodeId(std::string_view id);

// The body of the request.
std::string QueryFor(const std::vector<PageWanted>& pages, bool with_profiles);

// The user of each page, or nothing where the reply has less than that whole page.
std::vector<kit::Json> UsersIn(const kit::Json& reply, const std::vector<PageWanted>& pages);

// Whether every error in the reply is about one user, and not about the query's size.
bool RanToItsEnd(const kit::Json& reply);

bool IsRateLimited(const kit::Json& reply);

}  // namespace cliqued::github
