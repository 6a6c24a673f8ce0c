// Bluesky's follows, through the AT Protocol's XRPC. Ids are DIDs.

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

// A cursor is the server's own behind kPage, or else the hint kOptedOut.
constexpr std::string_view kPage = "page:";
constexpr std::string_view kOptedOut = "opted-out";
constexpr std::string_view kOptOutReason = "it is shown only to those who sign in";

bool HasLabel(const Json& profile, std::string_view value) {
  return std::ranges::any_of(profile["labels"].Items(), [value](const Json& label) {
    return label["val"].Text() == value && label["neg"].Bool() != true;
  });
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
        attribute_(kit::ChosenAttribute(call, {"year", "domain", "bot"})),
        refresh_token_(call.Setting("session")) {
    if (identifier_.empty() != password_.empty()) {
      throw std::runtime_error(
          "to sign in to Bluesky, set both source.bluesky.identifier and source.token_file, "
          "which holds an app password");
    }
    if (identifier_.starts_with('@')) identifier_.erase(0, 1);
    xrpc_ = kit::BaseUrl(call, signs_in() ? "https://bsky.social" : "https://public.api.bsky.app");
    xrpc_ += xrpc_.ends_with("/xrpc") ? "/" : "/xrpc/";
    call.SetUrl(xrpc_);
    call.AddAllowance("", 3000, 5 * 60);
    call.SetResetMargin(1);  // The server rounds its reset down to a whole second.
  }

  int Request(Call& call) const {
    if (call.task() == CLIQUED_TASK_SIGN_IN) return RequestSession(call);
    if (call.task() == CLIQUED_TASK_RESOLVE) return RequestDid(call);
    if (call.cursor() == kOptedOut) return call.Because(CLIQUED_HIDDEN, kOptOutReason);
    if (signs_in() && access_token_.empty()) return CLIQUED_SIGN_IN;
    std::string url = xrpc_ +
                      "app.bsky.graph.getFollows?actor=" + kit::PercentEncode(call.account()) +
                      "&limit=100";
    if (!call.cursor().empty()) {
      url += "&cursor=" + kit::PercentEncode(call.cursor().substr(kPage.size()));
    }
    return call.Get(url, access_token_);
  }

  int Read(Call& call) {
    if (!call.ok()) return ReadError(call);
    const Json reply = parser_.Parse(call.body());
    if (call.task() == CLIQUED_TASK_LIST) return ReadFollows(call, reply);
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

  int ReadFollows(Call& call, const Json& reply) const {
    const Json subject = reply["subject"];
    if (!reply["follows"].is_array()) throw kit::BadReply("the reply has no list of follows");
    if (OptedOut(subject)) return call.Because(CLIQUED_HIDDEN, kOptOutReason);
    call.SetAttribute(AttributeOf(subject));
    call.SetName(subject["displayName"].Text());
    if (const Json count = subject["followsCount"]; count.exists()) {
      call.SetStatedLength(kit::Count(count.Text()));
    }
    for (const Json& profile : reply["follows"].Items()) {
      call.AddId(profile["did"].Id(), OptedOut(profile) ? kOptedOut : "");
    }
    // The server filters a page after cutting it, so only a missing cursor ends the list.
    const std::string cursor = reply["cursor"].Text();
    return cursor.empty() ? CLIQUED_DONE : call.ContinueAt(std::string(kPage) + cursor);
  }

  std::string AttributeOf(const Json& profile) const {
    if (attribute_ == "year") return kit::YearOf(profile["createdAt"].Text());
    if (attribute_ == "bot") return HasLabel(profile, "bot") ? "bot" : "person";
    const std::string handle = profile["handle"].Text();
    if (attribute_ != "domain" || handle.empty() || handle == "handle.invalid") return {};
    return handle.ends_with(".bsky.social") ? "bsky.social" : "other";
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
    if (error == "BlockedActor" || error == "BlockedByActor") return verdict(CLIQUED_HIDDEN);
    const bool missing = call.task() == CLIQUED_TASK_RESOLVE ||
                         message.starts_with("Actor not found") || message == "Profile not found";
    return verdict(error == "InvalidRequest" && missing ? CLIQUED_GONE : CLIQUED_RETRY);
  }

  std::string identifier_;
  std::string password_;
  std::string attribute_;
  std::string xrpc_;
  std::string access_token_;
  std::string refresh_token_;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::BlueskyPlugin>(); }
