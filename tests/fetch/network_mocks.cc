#include "fetch/network_mocks.h"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <vector>

#include "fetch/world.h"

namespace cliqued {
namespace {

bool Exists(long long account) { return account >= 0 && account < World::kAccounts; }

std::size_t NumberIn(const ServerRequest& request, const char* name, std::size_t fallback) {
  return request.Query(name) ? std::stoul(*request.Query(name)) : fallback;
}

template <typename Show>
std::string JsonArray(int account, std::size_t first, std::size_t end, Show show) {
  const std::vector<int>& list = TheWorld().Follows(account);
  std::vector<std::string> items;
  for (std::size_t i = first; i < std::min(end, list.size()); ++i) items.push_back(show(list[i]));
  return fmt::format("[{}]", fmt::join(items, ","));
}

ServerResponse XrpcError(int status, const char* name, const std::string& message) {
  return {.status = status,
          .body = fmt::format(R"({{"error":"{}","message":"{}"}})", name, message)};
}

std::string BlueskyProfile(int account) {
  return fmt::format(
      R"({{"did":"{}","handle":"{}","displayName":"Ada {}","createdAt":"{}-01-02T03:04:05.678Z",)"
      R"("labels":[{{"val":"{}"}}]}})",
      BlueskyMock::IdOf(account), account % 7 == 1 ? "handle.invalid" : "user.bsky.social", account,
      World::Year(account), World::Hidden(account) ? "!no-unauthenticated" : "rude");
}

// A cursor is an offset, and then 1 if the page before was emptied by the server's filter.
ServerResponse BlueskyFollows(int account, const ServerRequest& request) {
  const std::size_t length = TheWorld().Follows(account).size();
  const std::size_t cursor = NumberIn(request, "cursor", 0);
  const std::size_t first = cursor / 10;
  std::size_t count = NumberIn(request, "limit", 50);
  if (count > 100) return XrpcError(400, "InvalidRequest", "limit can not be greater than 100");
  if (account % 3 == 0) count = 7;
  if (account % 4 == 0 && cursor % 10 == 0) count = 0;
  const bool full = first + count <= length;
  std::string next =
      fmt::format(R"(,"cursor":"{}{}")", std::min(first + count, length), count == 0 ? 1 : 0);
  if (!full) next = account % 13 == 2 ? fmt::format(R"(,"cursor":"{}1")", length) : "";
  return {.body = fmt::format(R"({{"subject":{},"follows":{}{}}})", BlueskyProfile(account),
                              JsonArray(account, first, first + count, BlueskyProfile), next)};
}

ServerResponse GitHubError(int status, const char* message, HttpFields headers = {}) {
  return {.status = status,
          .body = fmt::format(R"({{"message":"{}"}})", message),
          .headers = std::move(headers)};
}

}  // namespace

BlueskyMock::BlueskyMock(bool needs_sign_in)
    : needs_sign_in_(needs_sign_in),
      server([this](const auto& request) { return Answer(request); }) {}

ServerResponse BlueskyMock::Answer(const ServerRequest& request) {
  if (request.method == "POST") return Session(request);
  if (request.Path() == "/xrpc/com.atproto.identity.resolveHandle") {
    if (request.Query("handle") != "start.bsky.social") {
      return XrpcError(400, "InvalidRequest", "Unable to resolve handle");
    }
    return {.body = fmt::format(R"({{"did":"{}"}})", IdOf(World::kStart))};
  }
  if (request.Path() != "/xrpc/app.bsky.graph.getFollows") return HtmlError(404);
  if (needs_sign_in_) {
    if (!request.Header("Authorization")) return XrpcError(401, "AuthMissing", "Sign in");
    if (request.Header("Authorization") != fmt::format("Bearer access{}", session_) ||
        ++uses_ > 60 || revoked) {
      return XrpcError(400, "ExpiredToken", "Token has expired");
    }
  }
  const std::string actor = request.Query("actor").value_or("");
  const int account = static_cast<int>(NumberAfter(actor, "did:plc:Q"));
  if (!Exists(account) || World::Gone(account)) {
    return XrpcError(400, "InvalidRequest", "Actor not found: " + actor);
  }
  if (hidden_accounts_block_us && World::Hidden(account)) {
    return XrpcError(400, "BlockedByActor", "Requester is blocked");
  }
  return BlueskyFollows(account, request);
}

ServerResponse BlueskyMock::Session(const ServerRequest& request) {
  if (request.Path() == "/xrpc/com.atproto.server.refreshSession") {
    const std::string bearer = request.Header("Authorization").value_or("");
    if (revoked || !request.body.empty() || bearer != fmt::format("Bearer refresh{}", session_)) {
      return XrpcError(400, "ExpiredToken", "Token has been revoked: " + bearer);
    }
  } else if (revoked || request.Header("Content-Type") != "application/json" ||
             request.body != R"({"identifier":"me.example","password":"abcd-\u0022efgh"})") {
    return XrpcError(401, "AuthenticationRequired", R"(Invalid password abcd-\"efgh)");
  }
  uses_ = 0;
  return {.body =
              fmt::format(R"({{"accessJwt":"access{0}","refreshJwt":"refresh{0}"}})", ++session_)};
}

MastodonMock::MastodonMock(int index)
    : index_(index), server([this](const auto& request) { return Answer(request); }) {}

std::string MastodonMock::NameOf(int account) const {
  return fmt::format("user{}", peer_ == nullptr ? account : account / 2);
}

// Both servers use the same ids, for different accounts.
std::string MastodonMock::IdOf(int account) const {
  if (peer_ == nullptr) return std::to_string(110'000'000'000'000'000 + account);
  return NameOf(account) + "@" + (IsLocal(account) ? this : peer_.load())->server.host();
}

std::string MastodonMock::Profile(int account) const {
  const bool local = IsLocal(account);
  const std::string& host = (local ? this : peer_.load())->server.host();
  const char* hides = World::Hidden(account) ? "true" : "false";
  const std::size_t length = TheWorld().Follows(account).size();
  return fmt::format(
      R"({{"id":"{}","username":"{}","acct":"U{}{}","url":"http://{}/@{}","display_name":"Ada L",)"
      R"("created_at":"{}-05-06T00:00:00.000Z","following_count":{},"hide_collections":{}{}}})",
      110'000'000'000'000'000 + (account ^ index_), NameOf(account), NameOf(account).substr(1),
      local ? "" : "@short.example", host, NameOf(account), local ? World::Year(account) : 2001,
      account % 3 == 0 ? length + 1 : length * 5 / 4,
      account % 2 == 0 && length > 0 ? "null" : hides,
      World::Gone(account) && account % 3 == 0 ? R"(,"suspended":true)" : "");
}

ServerResponse MastodonMock::Answer(const ServerRequest& request) const {
  long long account =
      (NumberAfter(request.target, "/accounts/") - 110'000'000'000'000'000) ^ index_;
  if (request.Path() == "/api/v1/accounts/lookup") {
    const std::string acct = request.Query("acct").value_or("");
    if (acct == "user0@far.example") return {.body = R"({"id":"9","acct":"user0@far.example"})"};
    account = acct.find('@') == std::string::npos ? NumberAfter(acct, "user") : -1;
    if (peer_ != nullptr) account = account * 2 + index_;
  }
  const int number = static_cast<int>(account);
  if (!Exists(account) || (World::Gone(number) && number % 3 != 0)) {
    return {.status = number % 3 == 1 ? 410 : 404, .body = R"({"error":"Record not found"})"};
  }
  if (request.Path().ends_with("/following")) return Following(number, request);
  return {.body = Profile(number)};
}

ServerResponse MastodonMock::Following(int account, const ServerRequest& request) const {
  if (World::Hidden(account) || World::Gone(account) || !IsLocal(account)) return {.body = "[]"};
  const std::size_t limit = std::min<std::size_t>(NumberIn(request, "limit", 40), 80);
  const std::size_t first = NumberIn(request, "max_id", 0);
  const std::size_t length = TheWorld().Follows(account).size();
  ServerResponse response{.body = JsonArray(account, first, first + limit,
                                            [this](int other) { return Profile(other); })};
  if (first >= length) return response;
  if (peer_ == nullptr && account % 10 == 0) {
    response.body.insert(1, R"({"id":"9","username":"user0","acct":"user0@far.example"},)");
  }
  const std::string url = fmt::format("{}{}?limit={}", server.url(), request.Path(), limit);
  std::string links = fmt::format(R"(<{}&since_id={}>; rel="prev")", url, first);
  if (first + limit <= length)
    links.insert(0, fmt::format(R"(<{}&max_id={}>; rel="next", )", url, first + limit));
  if (sends_links) response.headers = {{"Link", links}};
  return response;
}

GitHubMock::GitHubMock(bool lists_by_id)
    : lists_by_id_(lists_by_id), server([this](const auto& request) { return Answer(request); }) {}

ServerResponse GitHubMock::Answer(const ServerRequest& request) {
  if (!request.Header("User-Agent") || request.Header("X-GitHub-Api-Version") != "2022-11-28") {
    return GitHubError(400, "Missing User-Agent or API version");
  }
  if (++requests_ == 100) {
    return GitHubError(403, "API rate limit exceeded",
                       {{"x-ratelimit-remaining", "0"},
                        {"x-ratelimit-reset", std::to_string(std::time(nullptr) + 2)}});
  }
  if (requests_ == 200)
    return GitHubError(403, "You have exceeded a secondary rate limit", {{"retry-after", "0.2"}});
  if (request.Path() == "/users/Old-Name") {
    return {.status = 301,
            .headers = {{"Location", server.url() + "/user/" + IdOf(World::kStart)}}};
  }
  const bool by_id = request.Path().starts_with("/user/");
  const bool list = request.Path().ends_with("/following");
  if (list && request.Path().starts_with("/users/was-")) return {.body = "[]"};  // Its new owner's.
  const long long account = by_id ? NumberAfter(request.target, "/user/") - kFirstId
                                  : NumberAfter(request.target, "/users/now-");
  const int number = static_cast<int>(account);
  if (!Exists(account) || World::Gone(number) || (list && by_id && !lists_by_id_)) {
    return GitHubError(404, "Not Found");
  }
  if (World::Hidden(number)) return GitHubError(451, "Unavailable For Legal Reasons");
  if (list) return Following(number, request);
  return {.body = fmt::format(
              R"({{"login":"now-{}","id":{},"type":"User","name":"Ada L","following":1,)"
              R"("created_at":"{}-01-02T03:04:05Z"}})",
              number, IdOf(number), World::Year(number))};
}

ServerResponse GitHubMock::Following(int account, const ServerRequest& request) const {
  const std::size_t size = std::min<std::size_t>(NumberIn(request, "per_page", 30), 100);
  const std::size_t page = NumberIn(request, "page", 1);
  const std::size_t last = (TheWorld().Follows(account).size() + size - 1) / size;
  ServerResponse response{.body = JsonArray(account, (page - 1) * size, page * size, [](int other) {
                            return fmt::format(R"({{"login":"was-{}","id":{},"type":"User"}})",
                                               other, IdOf(other));
                          })};
  const std::string url = fmt::format("{}{}?per_page={}&page=", server.url(), request.Path(), size);
  if (page < last) {
    response.headers = {{"link", fmt::format(R"(<{0}{1}>; rel="next", <{0}{2}>; rel="last")", url,
                                             page + 1, last)}};
  }
  return response;
}

}  // namespace cliqued
