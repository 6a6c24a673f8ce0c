// Mastodon's follows. On one server, ids are that server's own. Across servers they are
// name@host, since no server knows another's ids, and each list comes from the account's home.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::HostOf;
using kit::IsHostName;
using kit::Json;

constexpr std::uint64_t kPageSize = 80;
constexpr std::size_t kMostNameBytes = 256;
constexpr const char* kLaterPages = "later pages";
constexpr std::string_view kGone = "gone";
constexpr std::string_view kHidden = "hidden";
constexpr std::string_view kHiddenIfEmpty = "hidden-if-empty";
constexpr std::string_view kStatesNone = "states-none";
constexpr std::uint64_t kLastOffset = 10'000;
constexpr int kListsToTrustCounts = 20;
constexpr std::size_t kMostChecks = 1000;
constexpr std::size_t kFollowerCountsKept = 100'000;

// What an account's profile says, and how far its list has been read. Each entry of a list is a
// whole profile, so as a hint this saves the request for it.
struct Cursor {
  static Cursor Decode(std::string_view text) {
    const auto fields = kit::Split(text, 10);
    return {fields[0],
            fields[1],
            fields[2],
            fields[3],
            fields[4],
            kit::Count(fields[5]),
            kit::Count(fields[6]),
            fields[7],
            fields[8],
            fields[9]};
  }
  std::string Encode() const {
    return kit::Join({local_id, standing, category, name, next_url, std::to_string(stated_length),
                      std::to_string(entries), followers, joined, bot});
  }

  std::string local_id;
  std::string standing;
  std::string category;  // Only in the cursors that release 0.1 stored.
  std::string name;
  std::string next_url;
  std::uint64_t stated_length = 0;
  std::uint64_t entries = 0;  // Remote ones included.
  std::string followers;
  std::string joined;
  std::string bot;
};

struct Address {
  std::string Id() const { return user + "@" + host; }

  std::string user;
  std::string host;  // Empty for a local account.
};

// From name, @name, name@host, or a profile's URL, which may show a remote account.
Address ParseAddress(std::string_view text) {
  std::string acct = kit::Lower(text);
  std::string host;
  if (acct.find('/') != std::string::npos) {
    if (acct.find("://") == std::string::npos) acct.insert(0, "https://");
    host = HostOf(acct);
    const std::string user = kit::SegmentAfter(acct, "/@");
    acct = user.empty() ? kit::SegmentAfter(acct, "/users/") : user;
  }
  if (acct.starts_with('@')) acct.erase(0, 1);
  const std::size_t at = acct.rfind('@');
  return {acct.substr(0, at), at == std::string::npos ? host : acct.substr(at + 1)};
}

class MastodonPlugin {
 public:
  explicit MastodonPlugin(Call& call)
      : base_(kit::BaseUrl(call, "")),
        home_(HostOf(base_)),
        token_(call.Setting("token")),
        federated_(call.Setting("mastodon.scope") == "federated"),
        wants_names_(!call.Setting("names").empty()) {
    if (base_.empty()) {
      throw std::runtime_error(
          "source.url must name a Mastodon server, such as https://example.org");
    }
    kit::AttributesAskedFor(call, {"year", "month", "followers", "bot", "server"});
    call.SetUrl(base_);
    call.OfferFrame(CLIQUED_FRAME_STARTS);
    call.AddAllowance("", 300, 5 * 60);
    call.AddAllowance(kLaterPages, 300, 15 * 60);
    // Two servers may disagree about a follow, and then the follower's own decides.
    if (federated_) return;
    call.OfferBatches(kMostChecks);
    call.OfferCheck(CLIQUED_TASK_CHECK_TIE);
  }

  int Request(Call& call) const {
    if (call.task() == CLIQUED_TASK_RESOLVE) return RequestStart(call);
    if (call.task() == CLIQUED_TASK_FRAME) {
      return call.Get(base_ + "/api/v1/directory?local=true&order=active&limit=80&offset=" +
                          std::to_string(kit::Count(call.cursor())),
                      token_);
    }
    if (call.task() != CLIQUED_TASK_LIST) return RequestFollowers(call);
    const Cursor cursor = Cursor::Decode(call.cursor());
    if (cursor.standing == kGone) return call.Because(CLIQUED_GONE, "it is suspended");
    if (cursor.standing == kHidden) return call.Because(CLIQUED_HIDDEN, "it hides its follows");
    call.SetMinLength(kit::LeastLength(cursor.stated_length));
    if (IsAllRead(call, cursor)) {
      Describe(call, cursor);
      return CLIQUED_DONE;
    }
    if (!cursor.next_url.empty()) {
      call.SetRoute(kLaterPages);
      return call.Get(cursor.next_url, token_);
    }

    const std::string accounts = AccountsUrl(HostAsked(call));
    if (!cursor.local_id.empty()) {
      return call.Get(accounts + kit::PercentEncode(cursor.local_id) +
                          "/following?limit=" + std::to_string(kPageSize),
                      token_);
    }
    if (!federated_) return call.Get(accounts + kit::PercentEncode(call.account()), token_);
    const std::string user = ParseAddress(call.account()).user;
    return call.Get(accounts + "lookup?acct=" + kit::PercentEncode(user), token_);
  }

  int Read(Call& call) {
    if (!call.ok()) return ReadError(call);
    const Json reply = parser_.Parse(call.body());
    if (call.task() == CLIQUED_TASK_RESOLVE) return ReadStart(call, reply);
    if (call.task() == CLIQUED_TASK_FRAME) return ReadDirectory(call, reply);
    if (call.task() == CLIQUED_TASK_BATCH) return ReadFollowers(call, reply);
    const Cursor cursor = Cursor::Decode(call.cursor());
    if (!cursor.local_id.empty()) return ReadPage(call, reply, cursor);
    return call.ContinueAt(CursorFor(reply).Encode());
  }

 private:
  std::string HostAsked(const Call& call) const {
    return federated_ && call.task() == CLIQUED_TASK_LIST ? ParseAddress(call.account()).host
                                                          : home_;
  }

  // Some servers state 0 for everyone, and counts can drift, so a server must first earn trust.
  bool IsAllRead(const Call& call, const Cursor& cursor) const {
    const bool stated = cursor.stated_length > 0 || cursor.standing == kStatesNone;
    const auto lists = lists_within_counts_.find(HostAsked(call));
    return stated && cursor.entries == cursor.stated_length &&
           lists != lists_within_counts_.end() && lists->second >= kListsToTrustCounts;
  }

  void CheckCount(const std::string& host, const Cursor& cursor) {
    int& lists = lists_within_counts_[host];
    if (cursor.entries > cursor.stated_length) lists = -1;
    if (lists >= 0 && cursor.entries > 0) lists = std::min(lists + 1, kListsToTrustCounts);
  }

  // Other servers are reached as the user's own is: by HTTPS, unless that one is a test.
  std::string AccountsUrl(const std::string& host) const {
    return (host == home_ ? base_ : base_.substr(0, base_.find("://") + 3) + host) +
           "/api/v1/accounts/";
  }

  // The user's server looks up every start account: it knows which host serves which domain.
  int RequestStart(Call& call) const {
    const Address address = ParseAddress(kit::Tidy(call.account()));
    if (address.user.empty() || !(address.host.empty() || IsHostName(address.host))) {
      return call.Because(CLIQUED_FATAL, "\"" + std::string(call.account()) +
                                             "\" is not a Mastodon name or profile URL");
    }
    const bool local = address.host.empty() || address.host == home_;
    return call.Get(AccountsUrl(home_) +
                        "lookup?acct=" + kit::PercentEncode(local ? address.user : address.Id()),
                    token_);
  }

  int ReadStart(Call& call, const Json& profile) const {
    if (AddAccount(call, profile, home_)) return CLIQUED_DONE;
    return call.Because(CLIQUED_FATAL, "the start account " + profile["acct"].Text() +
                                           " is on another server; use that one as source.url, "
                                           "or set source.mastodon.scope = \"federated\"");
  }

  // The directory is in order of the latest post, and each offset is five times the one before.
  // Accounts with some follows both ways are likely to have ties.
  int ReadDirectory(Call& call, const Json& page) const {
    if (!page.is_array()) throw kit::BadReply("the reply is not a list of accounts");
    std::vector<Json> profiles = page.Items();
    const bool full = profiles.size() >= kPageSize;
    for (const std::uint64_t least : {1, 10}) {
      const auto has_fewer = [least](const Json& profile) {
        return kit::Count(profile["following_count"].Text()) < least ||
               kit::Count(profile["followers_count"].Text()) < least;
      };
      if (!std::ranges::all_of(profiles, has_fewer)) std::erase_if(profiles, has_fewer);
    }
    for (const Json& profile : profiles) AddAccount(call, profile, home_);
    const std::uint64_t offset = std::max(5 * kit::Count(call.cursor()), kPageSize);
    return full && offset <= kLastOffset ? call.ContinueAt(std::to_string(offset)) : CLIQUED_DONE;
  }

  // Followers that fit one page show all one-way follows at once. Later pages are too scarce.
  int RequestFollowers(Call& call) const {
    if (call.task() == CLIQUED_TASK_CHECK_TIE) {
      if (few_followers_.contains(call.cursor())) call.JoinBatch(call.cursor());
      return CLIQUED_CONTINUE;
    }
    return call.Get(AccountsUrl(home_) + kit::PercentEncode(call.cursor()) +
                        "/followers?limit=" + std::to_string(kPageSize),
                    token_);
  }

  // A page that falls short of the count may be cut, or hidden.
  int ReadFollowers(const Call& call, const Json& page) const {
    if (!page.is_array()) throw kit::BadReply("the reply is not a list of accounts");
    std::set<std::string, std::less<>> followers;
    for (const Json& profile : page.Items()) followers.insert(profile["id"].Id());
    const auto stated = few_followers_.find(call.cursor());
    const bool whole = stated != few_followers_.end() && followers.size() >= stated->second &&
                       followers.size() < kPageSize && call.NextLink().empty();
    for (Call& member : call.Members()) {
      if (whole && !followers.contains(member.account())) {
        member.AnswerCheck(false);
      } else {
        member.SetVerdict(CLIQUED_CONTINUE);
      }
    }
    return CLIQUED_DONE;
  }

  int ReadPage(Call& call, const Json& page, Cursor cursor) {
    if (!page.is_array()) throw kit::BadReply("the reply is not a list of accounts");
    const std::string host = HostAsked(call);
    if (host != home_) working_remotes_.insert(host);
    const std::uint64_t followers = kit::Count(cursor.followers);
    if (!federated_ && followers > 0 && followers < kPageSize) {
      if (few_followers_.size() == kFollowerCountsKept) few_followers_.clear();
      few_followers_[cursor.local_id] = followers;
    }
    for (const Json& profile : page.Items()) {
      if (!AddAccount(call, profile, host)) call.AddSkipped(1);
      ++cursor.entries;
    }
    if (cursor.stated_length > 0) call.SetStatedLength(cursor.stated_length);
    Describe(call, cursor);
    const std::string_view next_url = call.NextLink();
    // A page that leads to itself must give the same cursor again, for cliqued to notice.
    if (!next_url.empty() && next_url == cursor.next_url) return call.ContinueAt(call.cursor());
    call.SetMinLength(cursor.entries);
    if (!next_url.empty()) {
      cursor.next_url = next_url;
      return call.ContinueAt(cursor.Encode());
    }
    CheckCount(host, cursor);
    const bool hidden = cursor.entries == 0 && cursor.standing == kHiddenIfEmpty;
    return hidden ? call.Because(CLIQUED_HIDDEN, "it hides its follows") : CLIQUED_DONE;
  }

  // Adds a profile that `host` sent, unless it is outside the crawl's scope.
  bool AddAccount(Call& call, const Json& profile, const std::string& host) const {
    Address address = ParseAddress(profile["acct"].Id());
    const bool local = address.host.empty();
    if (local && !federated_) {
      call.AddId(profile["id"].Id(), CursorFor(profile).Encode());
      return true;
    }
    // Every server names an account's own by one web address. The domain in the account's name, and
    // the address at which we reached that server, may be others.
    if (local) address.host = host;
    if (const std::string web = HostOf(profile["url"].Text()); IsHostName(web)) address.host = web;
    if (!federated_ || !IsHostName(address.host)) return false;
    // Only a server that we chose, or the account's own, may say what its profile is.
    const bool trusted = local && (host == home_ || host == address.host);
    call.AddId(address.Id(), trusted ? CursorFor(profile).Encode() : "");
    return true;
  }

  Cursor CursorFor(const Json& profile) const {
    Cursor cursor{.local_id = profile["id"].Id(),
                  .stated_length = kit::Count(profile["following_count"].Text()),
                  .followers = profile["followers_count"].Text().substr(0, 20),
                  .joined = profile["created_at"].Text().substr(0, 7),
                  .bot = profile["bot"].Bool() == true ? "bot" : "person"};
    std::optional<bool> hides = profile["hide_collections"].Bool();
    if (hides != true && profile.At("/pleroma/hide_follows").Bool() == true) hides = true;
    if (profile["following_count"].Text() == "0") cursor.standing = kStatesNone;
    if (!hides && cursor.stated_length > 0) cursor.standing = kHiddenIfEmpty;
    if (hides == true) cursor.standing = kHidden;
    if (profile["suspended"].Bool() == true) cursor.standing = kGone;
    if (wants_names_) cursor.name = profile["display_name"].Text().substr(0, kMostNameBytes);
    return cursor;
  }

  void Describe(Call& call, const Cursor& cursor) const {
    call.SetAttribute(cursor.category);
    call.AddDateJoined(cursor.joined);
    call.AddFollowers(cursor.followers);
    call.AddAttribute("bot", cursor.bot);
    call.AddAttribute("server", HostAsked(call));
    call.SetName(cursor.name);
  }

  int ReadError(Call& call) {
    const std::string error = parser_.ParseIfValid(call.body())["error"].Text();
    const int status = call.status();
    if (status == 404 && federated_ && call.task() == CLIQUED_TASK_RESOLVE) {
      // Our server has not met the account, but its own may have it.
      if (const Address address = ParseAddress(kit::Tidy(call.account())); !address.host.empty()) {
        call.AddId(address.Id());
        return CLIQUED_DONE;
      }
    }
    // A remote server that has given lists does not mean to refuse them all.
    const bool names_account = !error.empty() && (status == 404 || status == 410);
    if (!names_account && working_remotes_.contains(HostAsked(call))) {
      return call.ForStatus(CLIQUED_RETRY, error);
    }
    if (status == 404 || status == 410) return call.ForStatus(CLIQUED_GONE, error);
    if (status != 401 && status != 403 && status != 422)
      return call.ForStatus(CLIQUED_RETRY, error);
    // These are meant for the caller, not for one account. Without a reason they are a proxy's.
    if (HostAsked(call) != home_) return call.ForStatus(CLIQUED_HIDDEN, error);
    if (error.empty() && status != 401) return call.ForStatus(CLIQUED_RETRY);
    return call.ForStatus(CLIQUED_FATAL,
                          token_.empty() ? error + " (set source.token_file)" : error);
  }

  std::string base_;
  std::string home_;
  std::string token_;  // cliqued sends it to home_ alone.
  bool federated_;
  bool wants_names_;
  std::map<std::string, int> lists_within_counts_;  // By host; -1 once a list exceeded its count.
  std::set<std::string> working_remotes_;
  std::map<std::string, std::uint64_t, std::less<>> few_followers_;  // Counts, by id.
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() {
  return cliqued::kit::Export<cliqued::MastodonPlugin>();
}

const cliqued_defaults* cliqued_defaults_v1() {
  static constexpr cliqued_defaults kDefaults = {.struct_size = sizeof(cliqued_defaults),
                                                 .name = "mastodon",
                                                 .requests_per_second = 1,
                                                 .connections = 4,
                                                 .retry_delay_seconds = 1,
                                                 .max_neighbors = 5000};
  return &kDefaults;
}
