// Bluesky's follows, through the AT Protocol's XRPC. Ids are DIDs.

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bluesky/repos.h"
#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::uint64_t kPageSize = 100;
constexpr std::size_t kMostProfiles = 25;  // getRelationships would take 30.
// A list that goes on after so many pages is worth a request for its length.
constexpr std::uint64_t kPagesBeforeProfile = 5;
constexpr std::string_view kProfiles = "profiles";  // The other groups are DIDs.
constexpr std::string_view kPage = "page:";
// The cursors of the steps after a list.
constexpr std::string_view kFollowers = "followers";
constexpr std::string_view kLanguage = "language";
constexpr std::string_view kOptOutReason = "it is shown only to those who sign in";

struct Cursor {
  static Cursor Decode(std::string_view text) {
    if (text.starts_with(kPage)) return {.next = std::string(text.substr(kPage.size()))};
    const auto fields = kit::Split(text, 2);
    return {fields[0], kit::Count(fields[1])};
  }
  std::string Encode() const {
    return pages == 0 ? std::string(kPage) + next : kit::Join({next, std::to_string(pages)});
  }

  std::string next;         // The server's own.
  std::uint64_t pages = 0;  // Read so far, until the profile has been asked for. Then 0.
};

// The language that most of an account's own posts name first, without its region.
std::string LanguageOf(const Json& feed) {
  std::map<std::string, int> posts;
  for (const Json& item : feed.Items()) {
    const std::string tag = kit::Lower(item.At("/post/record/langs/0").Text());
    if (!tag.empty() && !item["reason"].exists()) ++posts[tag.substr(0, tag.find('-'))];
  }
  const auto most = std::ranges::max_element(posts, {}, [](const auto& one) { return one.second; });
  return most == posts.end() ? "" : most->first;
}

// The relay of a network that is not Bluesky's own is sought at source.url.
std::string RelayOf(const Call& call, const std::string& xrpc) {
  const std::string host = "." + kit::HostOf(xrpc);
  std::string relay = kit::Tidy(call.Setting("bluesky.relay"));
  if (relay.empty()) {
    const bool is_bluesky = host.ends_with(".bsky.app") || host.ends_with(".bsky.social") ||
                            host.ends_with(".bsky.network");
    return is_bluesky ? "https://relay1.us-east.bsky.network/xrpc/" : xrpc;
  }
  if (relay.find("://") == std::string::npos) relay.insert(0, "https://");
  return relay.substr(0, relay.find_last_not_of('/') + 1) + "/xrpc/";
}

bool HasLabel(const Json& profile, std::string_view value) {
  return std::ranges::any_of(profile["labels"].Items(), [value](const Json& label) {
    return label["val"].Text() == value && label["neg"].Bool() != true;
  });
}

// Such fields hold a record's URI, or true.
bool HasAny(const Json& object, std::initializer_list<const char*> fields) {
  return std::ranges::any_of(fields, [&](const char* field) {
    return !object[field].Text().empty() && object[field].Bool() != false;
  });
}

bool IsBlock(const Json& relationship) {
  return HasAny(relationship, {"blocking", "blockedBy", "blockingByList", "blockedByList"});
}

// A DID, or a handle as the server wants it, from either of them, @handle or a profile's URL.
std::string ActorOf(std::string_view typed) {
  std::string actor = kit::Tidy(typed);
  for (const std::string_view marker : {"/profile/", "at://"}) {
    if (actor.find(marker) != std::string::npos) actor = kit::SegmentAfter(actor, marker);
  }
  if (actor.starts_with("did:")) return actor;
  actor = kit::Lower(actor.substr(actor.starts_with('@') ? 1 : 0));
  if (actor.empty() || actor.size() > 253 ||
      actor.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-") != std::string::npos) {
    throw std::runtime_error("\"" + std::string(typed) +
                             "\" is not a Bluesky handle, DID or profile URL");
  }
  return actor.find('.') == std::string::npos ? actor + ".bsky.social" : actor;
}

class BlueskyPlugin {
 public:
  explicit BlueskyPlugin(Call& call)
      : identifier_(kit::Tidy(call.Setting("bluesky.identifier"))),
        password_(call.Setting("token")),
        asked_for_(kit::AttributesAskedFor(
            call, {"year", "month", "domain", "bot", "followers", "language"})),
        refresh_token_(call.Setting("session")),
        cap_(kit::Count(call.Setting("max_neighbors"))) {
    if (identifier_.empty() != password_.empty()) {
      throw std::runtime_error(
          "to sign in to Bluesky, set both source.bluesky.identifier and source.token_file, "
          "which holds an app password");
    }
    if (identifier_.starts_with('@')) identifier_.erase(0, 1);
    xrpc_ = kit::BaseUrl(call, signs_in() ? "https://bsky.social" : "https://public.api.bsky.app");
    xrpc_ += xrpc_.ends_with("/xrpc") ? "/" : "/xrpc/";
    relay_ = RelayOf(call, xrpc_);
    call.SetUrl(xrpc_);
    call.AddAllowance("", 3000, 5 * 60);
    call.SetResetMargin(1);  // The server rounds its reset down to a whole second.
    call.OfferBatches(kMostProfiles);
    call.OfferCheck(CLIQUED_TASK_CHECK_TIE);
    if (!asked_for_.contains("language")) call.OfferCheck(CLIQUED_TASK_CHECK_ACCOUNT);
    call.OfferCheck(CLIQUED_TASK_LOOK_UP);
    call.OfferFrame(CLIQUED_FRAME_ACCOUNTS);
  }

  int Request(Call& call) const {
    if (call.task() == CLIQUED_TASK_SIGN_IN) return RequestSession(call);
    if (call.task() == CLIQUED_TASK_RESOLVE) return RequestDid(call);
    if (call.task() == CLIQUED_TASK_FRAME) return bluesky::RequestRepos(call, relay_);
    if (signs_in() && access_token_.empty()) return CLIQUED_SIGN_IN;
    if (call.task() == CLIQUED_TASK_BATCH) return RequestBatch(call);
    if (call.task() != CLIQUED_TASK_LIST) {
      call.JoinBatch(call.task() == CLIQUED_TASK_CHECK_TIE ? call.cursor() : kProfiles);
      return CLIQUED_CONTINUE;
    }
    const std::string actor = "?actor=" + kit::PercentEncode(call.account());
    if (call.cursor() == kFollowers) {
      call.JoinBatch(kProfiles);
      return call.Get(xrpc_ + "app.bsky.actor.getProfile" + actor, access_token_);
    }
    if (call.cursor() == kLanguage) {
      return call.Get(xrpc_ + "app.bsky.feed.getAuthorFeed" + actor + "&limit=30", access_token_);
    }
    const Cursor cursor = Cursor::Decode(call.cursor());
    if (cursor.pages == kPagesBeforeProfile) call.JoinBatch(kProfiles);
    std::string url =
        xrpc_ + "app.bsky.graph.getFollows" + actor + "&limit=" + std::to_string(kPageSize);
    if (!cursor.next.empty()) url += "&cursor=" + kit::PercentEncode(cursor.next);
    return call.Get(url, access_token_);
  }

  int Read(Call& call) {
    if (call.task() == CLIQUED_TASK_FRAME) {
      return bluesky::ReadRepos(call, parser_.ParseIfValid(call.body()));
    }
    if (!call.ok()) return ReadError(call);
    const Json reply = parser_.Parse(call.body());
    if (call.cursor() == kFollowers) return ReadProfile(call, reply);
    if (call.cursor() == kLanguage) {
      if (!reply["feed"].is_array()) throw kit::BadReply("the reply has no posts");
      call.AddAttribute("language", LanguageOf(reply["feed"]));
      return CLIQUED_DONE;
    }
    if (call.task() == CLIQUED_TASK_LIST) return ReadFollows(call, reply);
    if (call.task() == CLIQUED_TASK_BATCH) {
      return call.cursor() == kProfiles ? ReadProfiles(call, reply)
                                        : ReadRelationships(call, reply);
    }
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      call.AddId(reply["did"].Id());
    } else {
      access_token_ = reply["accessJwt"].Text();
      if (access_token_.empty()) throw kit::BadReply("the reply to a sign-in has no token");
      refresh_token_ = reply["refreshJwt"].Text();
      call.SetSession(refresh_token_);
    }
    return CLIQUED_DONE;
  }

 private:
  bool signs_in() const { return !identifier_.empty(); }
  bool OptedOut(const Json& profile) const {
    return !signs_in() && HasLabel(profile, "!no-unauthenticated");
  }

  int RequestSession(Call& call) const {
    if (!refresh_token_.empty()) {
      call.SetRoute("refreshing a session");
      call.SetBody("");
      call.AddHeader("Content-Type", "");
      return call.Get(xrpc_ + "com.atproto.server.refreshSession", refresh_token_);
    }
    call.AddHeader("Content-Type", "application/json");
    call.SetBody("{\"identifier\":" + kit::JsonString(identifier_) +
                 ",\"password\":" + kit::JsonString(password_) + "}");
    return call.Get(xrpc_ + "com.atproto.server.createSession");
  }

  int RequestDid(Call& call) const {
    const std::string actor = ActorOf(call.account());
    if (!actor.starts_with("did:")) {
      return call.Get(xrpc_ + "com.atproto.identity.resolveHandle?handle=" + actor);
    }
    call.AddId(actor);
    return CLIQUED_DONE;
  }

  int RequestBatch(Call& call) const {
    const bool profiles = call.cursor() == kProfiles;
    std::string url = xrpc_ + (profiles ? "app.bsky.actor.getProfiles?"
                                        : "app.bsky.graph.getRelationships?actor=" +
                                              kit::PercentEncode(call.cursor()) + "&");
    for (const Call& member : call.Members()) {
      url += (profiles ? "actors=" : "others=") + kit::PercentEncode(member.account()) + "&";
    }
    url.pop_back();
    return call.Get(url, access_token_);
  }

  // This route filters nothing, so a follow that it lacks is in no list. Whether follows count
  // despite a block is for getFollows to say.
  static int ReadRelationships(const Call& call, const Json& reply) {
    if (reply["actor"].Text() != call.cursor()) throw kit::BadReply("the reply has another actor");
    const std::vector<Json> relationships = reply["relationships"].Items();
    for (Call& member : call.Members()) {
      const Json relationship = EntryOf(relationships, member.account());
      if (!relationship.exists()) continue;
      const bool mutual =
          HasAny(relationship, {"following"}) && HasAny(relationship, {"followedBy"});
      if (mutual && IsBlock(relationship)) {
        member.SetVerdict(CLIQUED_CONTINUE);
      } else {
        member.AnswerCheck(mutual);
      }
    }
    return CLIQUED_DONE;
  }

  // This route leaves out accounts that are gone. A reply without any profile may be a fault.
  int ReadProfiles(const Call& call, const Json& reply) const {
    const std::vector<Json> profiles = reply["profiles"].Items();
    for (Call& member : call.Members()) {
      const Json profile = EntryOf(profiles, member.account());
      if (profile["followsCount"].exists()) {
        member.SetVerdict(ReadProfile(member, profile));
      } else if (member.task() == CLIQUED_TASK_LOOK_UP && !profile.exists() && !profiles.empty()) {
        member.SetVerdict(CLIQUED_GONE);
      }
    }
    return CLIQUED_DONE;
  }

  int ReadProfile(Call& call, const Json& profile) const {
    const std::uint64_t follows = kit::Count(profile["followsCount"].Text());
    if (call.task() == CLIQUED_TASK_LOOK_UP) {
      if (OptedOut(profile)) return CLIQUED_HIDDEN;
      call.StateLength(follows);
      return CLIQUED_DONE;
    }
    if (call.task() == CLIQUED_TASK_CHECK_ACCOUNT) {
      // Only a list may leave an account out, and a count may lag behind it.
      const bool near_cap = cap_ > 0 && follows > cap_ / 5 * 4;
      if (near_cap || OptedOut(profile) || IsBlock(profile["viewer"])) return CLIQUED_CONTINUE;
      AddAttributes(call, profile);
      if (asked_for_.contains("followers")) call.AddFollowers(profile["followersCount"].Text());
      call.AddId(call.account());
      return CLIQUED_DONE;
    }
    if (call.cursor() == kFollowers) {
      call.AddFollowers(profile["followersCount"].Text());
      return AfterFollowers(call);
    }
    call.SetMinLength(kit::LeastLength(follows));
    return call.ContinueAt(Cursor{.next = Cursor::Decode(call.cursor()).next}.Encode());
  }

  // The attributes that cost requests come after the list, and so only for one within the cap.
  int AfterList(Call& call) const {
    return asked_for_.contains("followers") ? call.ContinueAt(kFollowers) : AfterFollowers(call);
  }
  int AfterFollowers(Call& call) const {
    return asked_for_.contains("language") ? call.ContinueAt(kLanguage) : CLIQUED_DONE;
  }

  static Json EntryOf(const std::vector<Json>& entries, std::string_view did) {
    const auto found =
        std::ranges::find_if(entries, [did](const Json& one) { return one["did"].Text() == did; });
    return found == entries.end() ? Json() : *found;
  }

  int ReadFollows(Call& call, const Json& reply) const {
    const Json subject = reply["subject"];
    if (!reply["follows"].is_array()) throw kit::BadReply("the reply has no list of follows");
    if (OptedOut(subject)) return call.Because(CLIQUED_HIDDEN, kOptOutReason);
    AddAttributes(call, subject);
    call.AddFollowers(subject["followersCount"].Text());
    call.SetName(subject["displayName"].Text());
    if (const Json count = subject["followsCount"]; count.exists()) {
      call.SetStatedLength(kit::Count(count.Text()));
    }
    const std::vector<Json> follows = reply["follows"].Items();
    for (const Json& profile : follows) {
      OptedOut(profile) ? call.AddSkipped(1) : call.AddId(profile["did"].Id());
    }
    // The server filters a page after cutting it, so only a missing cursor ends the list.
    const Cursor last = Cursor::Decode(call.cursor());
    Cursor cursor{.next = reply["cursor"].Text()};
    if (cursor.next.empty() || (cursor.next == last.next && follows.empty()))
      return AfterList(call);
    if (cursor.next == last.next) return call.ContinueAt(call.cursor());  // For cliqued to notice.
    if (cap_ > 0 && (last.next.empty() || last.pages > 0) && last.pages < kPagesBeforeProfile) {
      cursor.pages = last.pages + 1;
    }
    return call.ContinueAt(cursor.Encode());
  }

  static void AddAttributes(Call& call, const Json& profile) {
    call.AddDateJoined(profile["createdAt"].Text());
    call.AddAttribute("bot", HasLabel(profile, "bot") ? "bot" : "person");
    const std::string handle = profile["handle"].Text();
    if (handle.empty() || handle == "handle.invalid") return;
    call.AddAttribute("domain", handle.ends_with(".bsky.social") ? "bsky.social" : "other");
  }

  // Nearly every error is a 400, told apart by its name and message.
  int ReadError(Call& call) {
    const Json reply = parser_.ParseIfValid(call.body());
    const std::string error = reply["error"].Text();
    const std::string message = reply["message"].Text();
    const auto verdict = [&](int value) {
      return call.ForStatus(value, message.empty() ? error : message);
    };
    if (error == "RateLimitExceeded") return CLIQUED_WAIT;
    if (call.status() >= 500 || (error.empty() && call.status() != 401)) {
      return verdict(CLIQUED_RETRY);
    }
    if (call.task() == CLIQUED_TASK_SIGN_IN) {
      // A refresh token that is refused leaves the password to try.
      return verdict(std::exchange(refresh_token_, "").empty() ? CLIQUED_FATAL : CLIQUED_SIGN_IN);
    }
    if (error == "AccountTakedown" || error == "AccountDeactivated" || error == "HandleNotFound") {
      return verdict(CLIQUED_GONE);
    }
    if (error == "ExpiredToken" || error == "InvalidToken" || call.status() == 401) {
      return verdict(signs_in() ? CLIQUED_SIGN_IN : CLIQUED_FATAL);
    }
    if (error == "BlockedActor" || error == "BlockedByActor") {
      return call.cursor() == kLanguage ? CLIQUED_DONE : verdict(CLIQUED_HIDDEN);
    }
    const bool missing = call.task() == CLIQUED_TASK_RESOLVE ||
                         message.starts_with("Actor not found") || message == "Profile not found";
    return verdict(error == "InvalidRequest" && missing ? CLIQUED_GONE : CLIQUED_RETRY);
  }

  std::string identifier_;
  std::string password_;
  std::set<std::string> asked_for_;
  std::string xrpc_;
  std::string relay_;
  std::string access_token_;
  std::string refresh_token_;
  std::uint64_t cap_;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::BlueskyPlugin>(); }

const cliqued_defaults* cliqued_defaults_v1() {
  static constexpr cliqued_defaults kDefaults = {.struct_size = sizeof(cliqued_defaults),
                                                 .name = "bluesky",
                                                 .requests_per_second = 10,
                                                 .connections = 8,
                                                 .retry_delay_seconds = 1,
                                                 .max_neighbors = 5000};
  return &kDefaults;
}
