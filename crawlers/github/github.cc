// GitHub's follows, through its REST API. Ids are the numeric ones, which survive a rename.

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::uint64_t kPageSize = 100;
constexpr double kSecondaryLimitSeconds = 60;

// What is known of an account, and which request is next.
struct Cursor {
  static Cursor Decode(std::string_view text) {
    const auto fields = kit::Split(text, 4);
    return {fields[0], fields[1], fields[2], fields[3]};
  }
  std::string Encode() const { return kit::Join({step, login, kind, next_url}); }

  std::string step;  // Empty at first.
  std::string login;
  std::string kind;
  std::string next_url;
};

constexpr std::string_view kProfile = "profile";
constexpr std::string_view kList = "list";
constexpr std::string_view kRecheck = "recheck";  // The profile, after a 404 for the list.
constexpr std::string_view kListByLogin = "list-by-login";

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
  }

  int Request(Call& call) const {
    call.AddHeader("Accept", "application/vnd.github+json");
    call.AddHeader("X-GitHub-Api-Version", "2022-11-28");
    call.SetWait(kSecondaryLimitSeconds);
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      return call.Get(base_ + "/users/" + LoginOf(call.account()), token_);
    }
    const Cursor cursor = CursorOf(call);
    if (!cursor.next_url.empty()) return call.Get(cursor.next_url, token_);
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
    const Cursor cursor = CursorOf(call);
    if (cursor.step == kList || cursor.step == kListByLogin) return ReadPage(call, reply, cursor);
    if (attribute_ == "year") call.SetAttribute(kit::YearOf(reply["created_at"].Text()));
    call.SetName(reply["name"].Text());
    if (reply["following"].exists()) call.SetStatedLength(kit::Count(reply["following"].Text()));
    Cursor next{std::string(kListByLogin), reply["login"].Id(), reply["type"].Text()};
    if (cursor.step == kProfile) next = {.step = std::string(kList), .kind = next.kind};
    return call.ContinueAt(next.Encode());
  }

 private:
  Cursor CursorOf(const Call& call) const {
    Cursor cursor = Cursor::Decode(call.cursor());
    const bool lacks_kind = attribute_ == "kind" && cursor.kind.empty();
    if (cursor.step.empty()) cursor.step = needs_profiles_ || lacks_kind ? kProfile : kList;
    return cursor;
  }

  void AddAccount(Call& call, const Json& user) const {
    call.AddId(user["id"].Id(),
               attribute_ == "kind" ? Cursor{.kind = user["type"].Text()}.Encode() : "");
  }

  int ReadPage(Call& call, const Json& page, Cursor cursor) {
    if (!page.is_array()) throw kit::BadReply("the reply is not a list of users");
    if (cursor.step == kList) lists_by_id_work_ = true;
    const std::vector<Json> users = page.Items();
    for (const Json& user : users) AddAccount(call, user);
    if (attribute_ == "kind") call.SetAttribute(kit::Lower(cursor.kind));
    if (call.NextLink().empty()) return CLIQUED_DONE;
    call.SetMinLength(LeastEntries(call.Header("Link"), users.size()));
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
