// GitHub's follows, through its REST API and, with a token, in batches through GraphQL. Ids are the
// numeric ones, which survive a rename.

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "github/graphql.h"
#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::uint64_t kPageSize = 100;
constexpr double kSecondaryLimitSeconds = 60;
constexpr const char* kGraphQl = "GraphQL points";

// What is known of an account, and which request is next.
struct Cursor {
  static Cursor Decode(std::string_view text) {
    const auto fields = kit::Split(text, 6);
    return {fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]};
  }
  std::string Encode() const { return kit::Join({step, login, kind, next_url, node_id, after}); }

  std::string step;  // Empty at first.
  std::string login;
  std::string kind;
  std::string next_url;
  std::string node_id;
  std::string after;  // GraphQL's cursor. A list that has one goes on through GraphQL.
};

constexpr std::string_view kProfile = "profile";
constexpr std::string_view kList = "list";
constexpr std::string_view kRecheck = "recheck";  // The profile, after a 404 for the list.
constexpr std::string_view kListByLogin = "list-by-login";
constexpr std::string_view kListWithOrganizations =
    "mixed-list";  // Its pages overstate its length.

// From name, @name or a profile's URL.
std::string LoginOf(std::string_view typed) {
  std::string login = kit::Tidy(typed);
  if (const std::size_t scheme = login.find("://"); scheme != std::string::npos) {
    login.erase(0, scheme + 3);
  }
  if (login.find('/') != std::string::npos) login = kit::SegmentAfter(login, "/");
  if (login.starts_with('@')) login.erase(0, 1);
  if (login.empty() || kit::PercentEncode(login) != login) {
    throw std::runtime_error("\"" + std::string(typed) + "\" is not a GitHub name or profile URL");
  }
  return login;
}

// Every page before the one of rel="last" is full.
std::uint64_t LeastEntries(std::string_view links, std::uint64_t page_size) {
  links = links.substr(0, links.find("rel=\"last\"") + 1);
  links.remove_prefix(links.rfind('<') + 1);
  for (const std::string_view marker : {"&page=", "?page="}) {
    const std::uint64_t last = kit::Count(kit::SegmentAfter(links, marker));
    if (last > 0) return (last - 1) * page_size + 1;
  }
  return 0;
}

class GitHubPlugin {
 public:
  explicit GitHubPlugin(Call& call)
      : base_(kit::BaseUrl(call, "https://api.github.com")),
        token_(call.Setting("token")),
        attribute_(kit::ChosenAttribute(call, {"kind", "year"})),
        needs_profiles_(attribute_ == "year" || !call.Setting("names").empty()) {
    call.SetUrl(base_);
    call.AddAllowance("", token_.empty() ? 60 : 5000, 3600);
    if (token_.empty()) return;
    call.AddAllowance(kGraphQl, 5000, 3600);
    call.OfferBatches(github::kMostPagesOfQuery);
  }

  int Request(Call& call) const {
    call.AddHeader("Accept", "application/vnd.github+json");
    call.AddHeader("X-GitHub-Api-Version", "2022-11-28");
    call.SetWait(kSecondaryLimitSeconds);
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      return call.Get(base_ + "/users/" + LoginOf(call.account()), token_);
    }
    if (call.task() == CLIQUED_TASK_BATCH) return RequestPages(call, call.Members());
    const Cursor cursor = CursorOf(call);
    if (!cursor.next_url.empty()) return call.Get(cursor.next_url, token_);
    if (cursor.step == kProfile || cursor.step == kList) call.JoinBatch("");
    if (!cursor.after.empty()) return RequestPages(call, {call});
    // By id, because anyone may take a login that was given up.
    const std::string user = cursor.step == kListByLogin
                                 ? base_ + "/users/" + kit::PercentEncode(cursor.login)
                                 : base_ + "/user/" + kit::PercentEncode(call.account());
    if (cursor.step == kProfile || cursor.step == kRecheck) return call.Get(user, token_);
    return call.Get(user + "/following?per_page=" + std::to_string(kPageSize), token_);
  }

  int Read(Call& call) {
    if (!call.ok()) return ReadError(call);
    const Json reply = parser_.Parse(call.body());
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      AddAccount(call, reply);
      return CLIQUED_DONE;
    }
    if (UsesGraphQl(call)) return ReadPages(call, reply);
    const Cursor cursor = CursorOf(call);
    if (cursor.step != kProfile && cursor.step != kRecheck) return ReadPage(call, reply, cursor);
    if (attribute_ == "year") call.SetAttribute(kit::YearOf(reply["created_at"].Text()));
    call.SetName(reply["name"].Text());
    if (reply["following"].exists()) call.SetStatedLength(kit::Count(reply["following"].Text()));
    Cursor next{std::string(kListByLogin), reply["login"].Id(), reply["type"].Text()};
    if (cursor.step == kProfile) {
      next = {.step = std::string(kList), .kind = next.kind, .node_id = reply["node_id"].Text()};
    }
    return call.ContinueAt(next.Encode());
  }

 private:
  Cursor CursorOf(const Call& call) const {
    Cursor cursor = Cursor::Decode(call.cursor());
    const bool lacks_kind = attribute_ == "kind" && cursor.kind.empty();
    if (cursor.step.empty()) cursor.step = needs_profiles_ || lacks_kind ? kProfile : kList;
    return cursor;
  }

  bool UsesGraphQl(const Call& call) const {
    return call.task() == CLIQUED_TASK_BATCH ||
           (call.task() == CLIQUED_TASK_LIST && !CursorOf(call).after.empty());
  }

  void AddAccount(Call& call, const std::string& id, const std::string& kind,
                  const std::string& node_id) const {
    Cursor hint;
    if (attribute_ == "kind") hint.kind = kind;
    if (!token_.empty() && node_id != github::FirstNodeId(id)) hint.node_id = node_id;
    call.AddId(id, hint.kind.empty() && hint.node_id.empty() ? "" : hint.Encode());
  }

  void AddAccount(Call& call, const Json& user) const {
    AddAccount(call, user["id"].Id(), user["type"].Text(), user["node_id"].Text());
  }

  std::vector<github::PageWanted> PagesOf(const std::vector<Call>& lists) const {
    std::vector<github::PageWanted> pages;
    for (const Call& list : lists) {
      const Cursor cursor = CursorOf(list);
      pages.push_back({std::string(list.account()), cursor.node_id, cursor.after});
    }
    return pages;
  }

  int RequestPages(Call& call, const std::vector<Call>& lists) const {
    call.SetRoute(kGraphQl);
    call.AddHeader("Content-Type", "application/json");
    call.SetBody(github::QueryFor(PagesOf(lists), needs_profiles_));
    // An Enterprise Server has REST at /api/v3, and GraphQL at /api/graphql.
    return call.Get(base_.substr(0, base_.size() - (base_.ends_with("/v3") ? 3 : 0)) + "/graphql",
                    token_);
  }

  int ReadPages(Call& call, const Json& reply) const {
    if (github::IsRateLimited(reply)) {
      call.SetWait(kSecondaryLimitSeconds);
      return CLIQUED_WAIT;
    }
    const bool batch = call.task() == CLIQUED_TASK_BATCH;
    std::vector<Call> lists = batch ? call.Members() : std::vector{call};
    const std::vector<Json> users = github::UsersIn(reply, PagesOf(lists));
    for (std::size_t index = 0; index < lists.size(); ++index) {
      if (!users[index].exists()) continue;
      const int verdict = ReadUser(lists[index], users[index]);
      if (!batch) return verdict;
      lists[index].SetVerdict(verdict);
    }
    if (batch && github::RanToItsEnd(reply)) return CLIQUED_DONE;
    return call.ForStatus(CLIQUED_RETRY, reply.At("/errors/0/message").Text());
  }

  int ReadUser(Call& list, const Json& user) const {
    if (attribute_ == "year") list.SetAttribute(kit::YearOf(user["createdAt"].Text()));
    if (attribute_ == "kind") list.SetAttribute("user");
    list.SetName(user["name"].Text());
    const Json following = user["following"];
    const std::uint64_t total = kit::Count(following["totalCount"].Text());
    list.SetStatedLength(total);
    for (const Json& one : following["nodes"].Items()) {
      AddAccount(list, one["databaseId"].Id(), "User", one["id"].Text());
    }
    if (following.At("/pageInfo/hasNextPage").Bool() != true) return CLIQUED_DONE;
    list.SetMinLength(total);
    return list.ContinueAt(Cursor{.step = std::string(kList),
                                  .node_id = CursorOf(list).node_id,
                                  .after = following.At("/pageInfo/endCursor").Text()}
                               .Encode());
  }

  int ReadPage(Call& call, const Json& page, Cursor cursor) {
    if (!page.is_array()) throw kit::BadReply("the reply is not a list of users");
    if (cursor.step == kList) lists_by_id_work_ = true;
    const std::vector<Json> users = page.Items();
    // GraphQL lists no organizations, and both ways must give one list. They have no ties.
    std::uint64_t skipped = 0;
    for (const Json& user : users) {
      if (!token_.empty() && user["type"].Text() == "Organization") {
        ++skipped;
      } else {
        AddAccount(call, user);
      }
    }
    call.AddSkipped(skipped);
    if (attribute_ == "kind") call.SetAttribute(kit::Lower(cursor.kind));
    if (call.NextLink().empty()) return CLIQUED_DONE;
    if (skipped > 0) cursor.step = kListWithOrganizations;
    if (cursor.step != kListWithOrganizations) {
      call.SetMinLength(LeastEntries(call.Header("Link"), users.size()));
    }
    cursor.login.clear();  // The link has what is needed, and no name should be stored.
    cursor.next_url = call.NextLink();
    return call.ContinueAt(cursor.Encode());
  }

  int ReadError(Call& call) {
    const std::string message = parser_.ParseIfValid(call.body())["message"].Text();
    const std::string lower = kit::Lower(message);
    const auto says = [&](std::string_view words) {
      return lower.find(words) != std::string::npos;
    };
    const int status = call.status();
    if (status == 403 &&
        (call.Header("X-RateLimit-Remaining") == "0" || !call.Header("Retry-After").empty() ||
         says("rate limit") || says("abuse"))) {
      call.SetWait(kSecondaryLimitSeconds);
      return CLIQUED_WAIT;
    }
    if (UsesGraphQl(call)) return call.ForStatus(CLIQUED_RETRY, message);  // REST will say why.
    if (status == 404) {
      // GitHub's own page links list by id, but its reference does not promise that route.
      const Cursor cursor = CursorOf(call);
      if (call.task() == CLIQUED_TASK_LIST && cursor.step == kList && !lists_by_id_work_) {
        return call.ContinueAt(Cursor{std::string(kRecheck)}.Encode());
      }
      return call.ForStatus(CLIQUED_GONE, message);
    }
    if (status == 451) return call.ForStatus(CLIQUED_HIDDEN, message);
    // 410 is a retired version of the API, not a deleted account. A 403 with no reason is a
    // proxy's.
    const bool fatal = status == 401 || status == 410 || (status == 403 && !message.empty()) ||
                       (status == 400 && says("version"));
    return call.ForStatus(fatal ? CLIQUED_FATAL : CLIQUED_RETRY, message);
  }

  std::string base_;
  std::string token_;
  std::string attribute_;
  bool needs_profiles_;
  bool lists_by_id_work_ = false;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::GitHubPlugin>(); }
