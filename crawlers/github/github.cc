// GitHub's follows, through its REST API and, with a token, in batches through GraphQL. Ids are the
// numeric ones, which survive a rename.

#include <cstdint>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "github/graphql.h"
#include "github/id_range.h"
#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::uint64_t kPageSize = 100;
constexpr double kSecondaryLimitSeconds = 60;
constexpr std::uint64_t kIdsPerSpotCheck = 1009;
constexpr std::size_t kMostSpotChecksKept = 1000;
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
        asked_for_(kit::AttributesAskedFor(call, {"kind", "year", "month", "location"})),
        wants_names_(!call.Setting("names").empty()),
        // GraphQL gives profiles for nothing, and REST must give the same.
        needs_profiles_(!token_.empty() || wants_names_ ||
                        asked_for_.size() > asked_for_.count("kind")) {
    call.SetUrl(base_);
    call.OfferFrame(CLIQUED_FRAME_ACCOUNTS);
    call.AddAllowance("", token_.empty() ? 60 : 5000, 3600);
    if (token_.empty()) return;
    call.AddAllowance(kGraphQl, 5000, 3600);
    call.OfferBatches(github::kMostPagesOfQuery);
    call.OfferCheck(CLIQUED_TASK_LOOK_UP);
  }

  int Request(Call& call) const {
    call.AddHeader("Accept", "application/vnd.github+json");
    call.AddHeader("X-GitHub-Api-Version", "2022-11-28");
    call.SetWait(kSecondaryLimitSeconds);
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      return call.Get(base_ + "/users/" + LoginOf(call.account()), token_);
    }
    if (call.task() == CLIQUED_TASK_FRAME)
      return call.Get(base_ + github::RangeQuery(call), token_);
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
    if (call.task() == CLIQUED_TASK_FRAME) return github::ReadRange(call, reply);
    if (UsesGraphQl(call)) return ReadPages(call, reply);
    const Cursor cursor = CursorOf(call);
    if (cursor.step != kProfile && cursor.step != kRecheck) return ReadPage(call, reply, cursor);
    const std::string kind = reply["type"].Text();
    if (!token_.empty() && kind != "User") return call.Because(CLIQUED_GONE, "it is not a user");
    if (spot_checks_.erase(std::string(call.account())) > 0) made_ids_work_ = false;
    Describe(call, reply, reply["created_at"], kind);
    if (reply["following"].exists()) call.SetStatedLength(kit::Count(reply["following"].Text()));
    Cursor next{std::string(kListByLogin), reply["login"].Id(), kind};
    if (cursor.step == kProfile) {
      next = {.step = std::string(kList), .kind = next.kind, .node_id = reply["node_id"].Text()};
    }
    return call.ContinueAt(next.Encode());
  }

 private:
  Cursor CursorOf(const Call& call) const {
    Cursor cursor = Cursor::Decode(call.cursor());
    const bool lacks_kind = asked_for_.contains("kind") && cursor.kind.empty();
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
    if (asked_for_.contains("kind")) hint.kind = kind;
    if (!token_.empty()) hint.node_id = node_id;
    call.AddId(id, hint.kind.empty() && hint.node_id.empty() ? "" : hint.Encode());
  }

  void Describe(Call& call, const Json& profile, const Json& created, std::string_view kind) const {
    call.AddDateJoined(created.Text());
    call.AddAttribute("kind", kit::Lower(kind));
    if (asked_for_.contains("location")) {
      call.AddAttribute("location", kit::Lower(profile["location"].Text()));
    }
    call.SetName(profile["name"].Text());
  }

  void AddAccount(Call& call, const Json& user) const {
    AddAccount(call, user["id"].Id(), user["type"].Text(), user["node_id"].Text());
  }

  std::vector<github::PageWanted> PagesOf(const std::vector<Call>& lists) const {
    std::vector<github::PageWanted> pages;
    for (const Call& list : lists) {
      const Cursor cursor = CursorOf(list);
      pages.push_back({std::string(list.account()), cursor.node_id, cursor.after,
                       list.task() == CLIQUED_TASK_LOOK_UP});
    }
    return pages;
  }

  int RequestPages(Call& call, const std::vector<Call>& lists) const {
    call.SetRoute(kGraphQl);
    call.AddHeader("Content-Type", "application/json");
    call.AddHeader("X-Github-Next-Global-ID", "1");
    std::string fields = wants_names_ ? "createdAt name " : "createdAt ";
    if (asked_for_.contains("location")) fields += "location ";
    call.SetBody(github::QueryFor(PagesOf(lists), fields));
    // An Enterprise Server has REST at /api/v3, and GraphQL at /api/graphql.
    return call.Get(base_.substr(0, base_.size() - (base_.ends_with("/v3") ? 3 : 0)) + "/graphql",
                    token_);
  }

  int ReadPages(Call& call, const Json& reply) {
    if (github::IsRateLimited(reply)) {
      call.SetWait(kSecondaryLimitSeconds);
      return CLIQUED_WAIT;
    }
    const bool batch = call.task() == CLIQUED_TASK_BATCH;
    std::vector<Call> lists = batch ? call.Members() : std::vector{call};
    const std::vector<github::PageWanted> pages = PagesOf(lists);
    const std::vector<github::UserFound> found = github::UsersIn(reply, pages);
    for (std::size_t index = 0; index < lists.size(); ++index) {
      if (!found[index].user.exists()) continue;
      if (pages[index].node_id.empty()) made_ids_work_ = made_ids_work_.value_or(true);
      const int verdict = ReadUser(lists[index], found[index].user);
      if (!batch) return verdict;
      lists[index].SetVerdict(verdict);
    }
    for (std::size_t index = 0; batch && index < lists.size(); ++index) {
      if (found[index].no_such_user && IsSurelyGone(pages[index])) {
        lists[index].SetVerdict(lists[index].Because(CLIQUED_GONE, "no user has this id"));
      }
    }
    if (batch && github::RanToItsEnd(reply)) return CLIQUED_DONE;
    return call.ForStatus(CLIQUED_RETRY, reply.At("/errors/0/message").Text());
  }

  // For a user whom GraphQL does not find. Most ids of a frame are such, and REST is too scarce for
  // them. It is asked only about those that a list has named, and about a few of the rest, to see
  // that the node ids which we make find every user.
  bool IsSurelyGone(const github::PageWanted& page) {
    if (!page.node_id.empty() || !page.after.empty() || made_ids_work_ != true) return false;
    if (kit::Count(page.id) % kIdsPerSpotCheck != 0) return true;
    if (spot_checks_.size() == kMostSpotChecksKept) spot_checks_.clear();
    spot_checks_.insert(page.id);
    return false;
  }

  int ReadUser(Call& list, const Json& user) const {
    const Json following = user["following"];
    list.StateLength(kit::Count(following["totalCount"].Text()));
    if (list.task() == CLIQUED_TASK_LOOK_UP) return CLIQUED_DONE;
    Describe(list, user, user["createdAt"], "User");
    for (const Json& one : following["nodes"].Items()) {
      AddAccount(list, one["databaseId"].Id(), "User", one["id"].Text());
    }
    if (following.At("/pageInfo/hasNextPage").Bool() != true) return CLIQUED_DONE;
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
    call.AddAttribute("kind", kit::Lower(cursor.kind));
    if (call.NextLink().empty()) return CLIQUED_DONE;
    if (skipped > 0) cursor.step = kListWithOrganizations;
    if (cursor.step != kListWithOrganizations) {
      call.SetMinLength(kit::LeastLength(LeastEntries(call.Header("Link"), users.size())));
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
  std::set<std::string> asked_for_;
  bool wants_names_;
  bool needs_profiles_;
  bool lists_by_id_work_ = false;
  std::optional<bool> made_ids_work_;
  std::set<std::string> spot_checks_;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::GitHubPlugin>(); }

const cliqued_defaults* cliqued_defaults_v1() {
  static constexpr cliqued_defaults kDefaults = {.struct_size = sizeof(cliqued_defaults),
                                                 .name = "github",
                                                 .requests_per_second = 10,
                                                 .connections = 1,
                                                 .retry_delay_seconds = 1,
                                                 .max_neighbors = 5000};
  return &kDefaults;
}
