#include "github/graphql.h"

#include <absl/strings/escaping.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>

#include "kit/kit.h"

namespace cliqued::github {
namespace {

using kit::Json;

std::string AliasOf(std::size_t index) { return "u" + std::to_string(index); }

// The node id that GitHub gives the user of this number: "U_" and, in URL-safe Base64, the pair
// [0, number] in MessagePack. GitHub calls its ids opaque, so what this finds must be checked.
std::string NodeIdOf(std::string_view id) {
  const std::uint64_t number = kit::Count(id);
  const bool wide = number > UINT32_MAX;
  std::string bytes = {'\x92', '\0', wide ? '\xcf' : '\xce'};
  for (int shift = wide ? 56 : 24; shift >= 0; shift -= 8)
    bytes += static_cast<char>(number >> shift);
  return "U_" + absl::WebSafeBase64Escape(bytes);
}

bool IsWhole(const Json& user, const PageWanted& page) {
  const Json following = user["following"];
  if (user["databaseId"].Text() != page.id) return false;
  if (page.count_only) return !following["totalCount"].Text().empty();
  const std::optional<bool> more = following.At("/pageInfo/hasNextPage").Bool();
  if (!following["nodes"].is_array() || !more) return false;
  if (*more && following.At("/pageInfo/endCursor").Text().empty()) return false;
  return std::ranges::none_of(following["nodes"].Items(),
                              [](const Json& one) { return one["databaseId"].Text().empty(); });
}

}  // namespace

// Each user has a field of its own, since each has its own cursor.
std::string QueryFor(const std::vector<PageWanted>& pages, std::string_view profile_fields) {
  std::string query = "query{";
  for (std::size_t index = 0; index < pages.size(); ++index) {
    const PageWanted& page = pages[index];
    query += AliasOf(index) + ":node(id:";
    query += kit::JsonString(page.node_id.empty() ? NodeIdOf(page.id) : page.node_id);
    query += "){...on User{databaseId ";
    if (page.after.empty() && !page.count_only) query += profile_fields;
    query += "following(first:100";
    if (!page.after.empty()) query += ",after:" + kit::JsonString(page.after);
    query += "){totalCount";
    if (!page.count_only) query += " pageInfo{hasNextPage endCursor} nodes{id databaseId}";
    query += "}}} ";
  }
  return "{\"query\":" + kit::JsonString(query + "}") + "}";
}

std::vector<UserFound> UsersIn(const Json& reply, const std::vector<PageWanted>& pages) {
  std::vector<UserFound> users(pages.size());
  std::map<std::string, std::string> errors;  // Their types, by alias.
  for (const Json& error : reply["errors"].Items()) {
    errors[error.At("/path/0").Text()] = error.At("/path/1").exists() ? "" : error["type"].Text();
  }
  if (errors.contains("")) return users;  // It may be about any of them.
  for (std::size_t index = 0; index < pages.size(); ++index) {
    const Json user = reply["data"][AliasOf(index)];
    if (const auto error = errors.find(AliasOf(index)); error != errors.end()) {
      users[index].no_such_user = user.is_null() && error->second == "NOT_FOUND";
    } else if (IsWhole(user, pages[index])) {
      users[index].user = user;
    }
  }
  return users;
}

bool RanToItsEnd(const Json& reply) {
  return reply["data"].is_object() &&
         std::ranges::all_of(reply["errors"].Items(), [](const Json& error) {
           return error.At("/path/0").exists() &&
                  error["type"].Text() != "RESOURCE_LIMITS_EXCEEDED";
         });
}

bool IsRateLimited(const Json& reply) {
  const auto says_so = [](const Json& error) {
    return error["type"].Text().starts_with("RATE_LIMIT") ||
           kit::Lower(error["message"].Text()).find("rate limit") != std::string::npos;
  };
  return says_so(reply) || std::ranges::any_of(reply["errors"].Items(), says_so);
}

}  // namespace cliqued::github
