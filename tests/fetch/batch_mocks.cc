#include "fetch/batch_mocks.h"

#include <absl/strings/escaping.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <stdexcept>

#include "base/bytes.h"
#include "base/hash.h"
#include "support/json.h"

namespace cliqued {
namespace {

constexpr std::size_t kPage = 100;

std::string CreatedAt(std::uint64_t user) {
  return fmt::format(R"("{}-01-02T03:04:05Z")", 2020 + user % 3);
}

// Users have ids of either generation, and answer to both.
std::string NodeIdOf(std::uint64_t user) {
  if (user % 8 != 0) return absl::Base64Escape("04:User" + std::to_string(user));
  return "U_" + absl::WebSafeBase64Escape(std::string("\x92\0\xce", 3) +
                                          ByteWriter().Fixed(user).Take().substr(4));
}

std::uint64_t UserOf(const std::string& node_id) {
  std::string decoded;
  if (node_id.starts_with("U_") && absl::WebSafeBase64Unescape(node_id.substr(2), &decoded)) {
    return ByteReader(std::string(4, '\0') + decoded.substr(3)).Fixed();
  }
  return absl::Base64Unescape(node_id, &decoded) ? NumberAfter(decoded, "04:User") : -1;
}

// Writes {"alias":value,...}.
template <typename WriteValue>
void WriteObject(const std::vector<GraphQlField>& fields, std::string& out, WriteValue write) {
  for (const GraphQlField& field : fields) {
    out.append(&field == fields.data() ? "{\"" : ",\"").append(field.alias).append("\":");
    write(field);
  }
  out += '}';
}

std::vector<std::uint64_t> DidsIn(const ServerRequest& request, const std::string& parameter,
                                  const std::string& prefix) {
  std::vector<std::uint64_t> accounts;
  const std::vector<std::string> parts = absl::StrSplit(request.target, parameter + "=");
  for (const std::string& part : std::span(parts).subspan(1)) {
    accounts.push_back(NumberAfter(PercentDecode(part), prefix));
  }
  return accounts;
}

}  // namespace

GitHubBatchMock::GitHubBatchMock(const FollowNetwork& network, Fault fault)
    : network_(network), fault_(fault), server([this](const ServerRequest& request) {
        return request.method == "POST" ? GraphQl(request) : Rest(request);
      }) {}

ServerResponse GitHubBatchMock::Rest(const ServerRequest& request) const {
  const std::uint64_t account =
      request.target == "/users/start" ? network_.start() : NumberAfter(request.target, "/user/");
  const auto show = [this](std::uint64_t one) {
    return R"({"id":)" + std::to_string(one) + R"(,"node_id":")" + NodeIdOf(one) +
           (network_.IsUser(one) ? R"(","type":"User")" : R"(","type":"Organization")");
  };
  if (!network_.IsUser(account) && !network_.IsOrganization(account)) return {.status = 404};
  if (!request.Path().ends_with("/following")) {
    return {.body = show(account) + R"(,"login":"ada","created_at":)" + CreatedAt(account) + "}"};
  }
  std::vector<std::uint64_t> list = network_.Follows(account);
  std::erase_if(list,
                [&](auto one) { return !network_.IsUser(one) && !network_.IsOrganization(one); });
  std::ranges::reverse(list);  // Organizations come first.
  const std::size_t page = std::stoul(request.Query("page").value_or("1"));
  ServerResponse response{.body = "["};
  for (std::size_t i = (page - 1) * kPage; i < std::min(page * kPage, list.size()); ++i) {
    response.body += (i % kPage == 0 ? "" : ",") + show(list[i]) + "}";
  }
  response.body += "]";
  if (page * kPage < list.size()) {
    response.headers = {
        {"Link", fmt::format(R"(<{0}?page={1}>; rel="next", <{0}?page={2}>; rel="last")",
                             request.Path(), page + 1, (list.size() + kPage - 1) / kPage)}};
  }
  return response;
}

ServerResponse GitHubBatchMock::GraphQl(const ServerRequest& request) {
  if (request.target != "/graphql" || fault_ == Fault::kNoGraphQl) return HtmlError(404);
  if (!request.Header("Authorization")) return {.status = 401};
  GraphQlQuery query;
  try {
    query = GraphQlQuery::Parse(Json::parse(request.body).at("query").get<std::string>());
  } catch (const std::exception& error) {
    ++invalid_queries;
    return {.body = Json{{"errors", {{{"message", error.what()}}}}}.dump()};
  }
  if (++queries_ % 10 == 3 && fault_ == Fault::kSecondaryLimit) {
    return {.body = R"({"errors":[{"message":"You have exceeded a secondary rate limit."}]})",
            .headers = {{"Retry-After", "0.01"}}};
  }
  points += query.points;
  pages += std::ssize(query.fields);
  if (fault_ == Fault::kTimeOuts && query.fields.size() > 20) return HtmlError(502);

  std::string out = R"({"data":)";
  Json errors = Json::array();
  WriteObject(query.fields, out, [&](const GraphQlField& node) {
    const std::uint64_t user = UserOf(node.arguments.at("id"));
    const bool partial = fault_ == Fault::kPartialData;
    const bool too_much = partial && &node - query.fields.data() >= 30;
    if (too_much || !network_.IsUser(user)) {
      out += "null";
      errors.push_back(
          {{"type", too_much ? "RESOURCE_LIMITS_EXCEEDED" : "NOT_FOUND"}, {"path", {node.alias}}});
    } else if (partial && Mix(user + queries_) % 20 == 0) {  // It looks like an empty list.
      out += fmt::format(R"({{"databaseId":{},"following":{{"totalCount":0,"nodes":[],)"
                         R"("pageInfo":{{"hasNextPage":false}}}}}})",
                         user);
      errors.push_back({{"type", "INTERNAL"}, {"path", {node.alias, "following", "nodes"}}});
    } else {
      WriteUser(user, node.fields, out);
    }
  });
  return {.body = out + (errors.empty() ? "" : R"(,"errors":)" + errors.dump()) + "}",
          .headers = {{"X-RateLimit-Limit", "50000"},
                      {"X-RateLimit-Remaining", std::to_string(50'000 - points)},
                      {"X-RateLimit-Reset", std::to_string(std::time(nullptr) + 3600)}}};
}

void GitHubBatchMock::WriteUser(std::uint64_t user, const std::vector<GraphQlField>& fields,
                                std::string& out) const {
  WriteObject(fields, out, [&](const GraphQlField& field) {
    if (field.name == "id") {
      out.append("\"").append(NodeIdOf(user)) += '"';
    } else if (field.name == "databaseId") {
      out += std::to_string(user);
    } else if (field.name == "following") {
      WriteFollowing(user, field, out);
    } else {
      out += field.name == "name" ? "null" : CreatedAt(user);
    }
  });
}

void GitHubBatchMock::WriteFollowing(std::uint64_t user, const GraphQlField& following,
                                     std::string& out) const {
  std::vector<std::uint64_t> list = network_.Follows(user);
  while (!list.empty() && !network_.IsUser(list.back())) list.pop_back();
  const auto after = following.arguments.find("after");
  const std::size_t first = after == following.arguments.end() ? 0 : std::stoul(after->second);
  const std::size_t end =
      std::min(first + std::stoul(following.arguments.at("first")), list.size());
  WriteObject(following.fields, out, [&](const GraphQlField& field) {
    if (field.name == "totalCount") {
      out += std::to_string(list.size());
    } else if (field.name == "pageInfo") {
      WriteObject(field.fields, out, [&](const GraphQlField& info) {
        out += info.name == "endCursor" ? fmt::format("\"{}\"", end)
                                        : fmt::to_string(end < list.size());
      });
    } else {
      out += '[';
      for (std::size_t i = first; i < end; ++i)
        WriteUser(list[i], field.fields, out += i > first ? "," : "");
      out += ']';
    }
  });
}

bool BlueskyBatchMock::Blocked(std::uint64_t one, std::uint64_t other) {
  return Mix(one + other) % 200 == 0;
}

BlueskyBatchMock::BlueskyBatchMock(const FollowNetwork& network, std::string prefix)
    : network_(network),
      prefix_(std::move(prefix)),
      server([this](const auto& request) { return Answer(request); }) {}

std::string BlueskyBatchMock::ProfileOf(std::uint64_t user) const {
  return fmt::format(R"({{"did":"{}","createdAt":{}}})", DidOf(user), CreatedAt(user));
}

ServerResponse BlueskyBatchMock::Answer(const ServerRequest& request) const {
  const std::uint64_t actor = NumberAfter(request.Query("actor").value_or(""), prefix_);
  if (request.Path().ends_with(".getFollows")) return Follows(actor, request);
  const bool profiles = request.Path().ends_with(".getProfiles");
  const std::vector<std::uint64_t> accounts =
      DidsIn(request, profiles ? "actors" : "others", prefix_);
  if (accounts.size() > (profiles ? 25U : 30U)) return {.status = 400};
  const std::vector<std::uint64_t> followed = network_.Follows(actor);
  Json entries = Json::array();
  for (const std::uint64_t account : accounts) {
    const std::vector<std::uint64_t> follows = network_.Follows(account);
    Json entry = {{"did", DidOf(account)}};
    if (profiles) {
      if (!network_.IsUser(account)) continue;
      entry = Json::parse(ProfileOf(account));
      entry["followsCount"] = follows.size();
    } else {
      if (std::ranges::binary_search(follows, actor)) entry["followedBy"] = "at://record";
      if (std::ranges::binary_search(followed, account)) entry["following"] = "at://record";
      if (Blocked(actor, account))
        entry[actor < account ? "blocking" : "blockedBy"] = "at://record";
    }
    entries.insert(entries.begin(), entry);
  }
  return {.body = (profiles ? Json{{"profiles", entries}}
                            : Json{{"actor", DidOf(actor)}, {"relationships", entries}})
                      .dump()};
}

ServerResponse BlueskyBatchMock::Follows(std::uint64_t actor, const ServerRequest& request) const {
  const std::vector<std::uint64_t> list = network_.Follows(actor);
  const std::size_t first = std::stoul(request.Query("cursor").value_or("0"));
  std::string out = R"({"subject":)" + ProfileOf(actor) + R"(,"follows":[)";
  for (std::size_t i = first; i < std::min(first + kPage, list.size()); ++i) {
    if (!network_.IsUser(list[i]) || Blocked(actor, list[i])) continue;
    out.append(out.back() == '[' ? R"({"did":")" : R"(,{"did":")").append(DidOf(list[i])) += "\"}";
  }
  const bool more = first + kPage < list.size();
  return {.body = out + (more ? fmt::format(R"(],"cursor":"{}"}})", first + kPage) : "]}")};
}

}  // namespace cliqued
