#include "github/graphql.h"

#include <algorithm>
#include <optional>
#include <set>

#include "kit/kit.h"

namespace cliqued::github {
namespace {

using kit::Json;

std::string AliasOf(std::size_t index) { return "u" + std::to_string(index); }

std::string Base64(std::string_view text) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string encoded;
  for (std::size_t at = 0; at < text.size(); at += 3) {
    const std::string_view bytes = text.substr(at, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) bits |= (bytes[i] & 0xffU) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) {
      encoded += i <= bytes.size() ? kDigits[bits >> (18 - 6 * i) & 63] : '=';
    }
  }
  return encoded;
}

bool IsWhole(const Json& user, const PageWanted& page) {
  const Json following = user["following"];
  const std::optional<bool> more = following.At("/pageInfo/hasNextPage").Bool();
  if (user["databaseId"].Text() != page.id || !following["nodes"].is_array() || !more) return false;
  if (*more && following.At("/pageInfo/endCursor").Text().empty()) return false;
  return std::ranges::none_of(following["nodes"].Items(),
                              [](const Json& one) { return one["databaseId"].Text().empty(); });
}

}  // namespace

std::string FirstNodeId(std::string_view id) { return Base64("04:User" + std::string(id)); }

// Each user has a field of its own, since each has its own cursor.
std::string QueryFor(const std::vector<PageWanted>& pages, bool with_profiles) {
  std::string query = "query{";
  for (std::size_t index = 0; index < pages.size(); ++index) {
    const PageWanted& page = pages[index];
    query += AliasOf(index) + ":node(id:";
    query += kit::JsonString(page.node_id.empty() ? FirstNodeId(page.id) : page.node_id);
    query += "){...on User{databaseId ";
    if (with_profiles && page.after.empty()) query += "name createdAt ";
    query += "following(first:100";
    if (!page.after.empty()) query += ",after:" + kit::JsonString(page.after);
    query += "){totalCount pageInfo{hasNextPage endCursor} nodes{id databaseId}}}} ";
  }
  return "{\"query\":" + kit::JsonString(query + "}") + "}";
}

std::vector<Json> UsersIn(const Json& reply, const std::vector<PageWanted>& pages) {
  std::vector<Json> users(pages.size());
  std::set<std::string> blamed;
  for (const Json& error : reply["errors"].Items()) blamed.insert(error.At("/path/0").Text());
  if (blamed.contains("")) return users;  // It may be about any of them.
  for (std::size_t index = 0; index < pages.size(); ++index) {
    const Json user = reply["data"][AliasOf(index)];
    if (!blamed.contains(AliasOf(index)) && IsWhole(user, pages[index])) users[index] = user;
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
