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
  bool count_only = false;
};

// The body of the request. `profile_fields` are asked for with each first page.
std::string QueryFor(const std::vector<PageWanted>& pages, std::string_view profile_fields);

struct UserFound {
  kit::Json user;  // Nothing where the reply has less than all that was wanted.
  bool no_such_user = false;
};

std::vector<UserFound> UsersIn(const kit::Json& reply, const std::vector<PageWanted>& pages);

// Whether every error in the reply is about one user, and not about the query's size.
bool RanToItsEnd(const kit::Json& reply);

bool IsRateLimited(const kit::Json& reply);

}  // namespace cliqued::github
