// Any JSON API with a URL for each account's list, described by JSON pointers.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "http/replies.h"
#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::string_view kId = "{id}";
constexpr std::string_view kPage = "{page}";
constexpr std::string_view kOffset = "{offset}";

// What serve-graph sends, and so what holds where the user says nothing.
constexpr std::string_view kNeighbors = "/friends";
constexpr std::string_view kNext = "/next";
constexpr std::string_view kAttribute = "/attribute";

// Where a list goes on: at a link, at a value of the cursor parameter, or after what has been read.
struct Cursor {
  static Cursor Decode(std::string_view text) {
    const auto fields = kit::Split(text, 5);
    return {fields[0], fields[1], kit::Count(fields[2]), kit::Count(fields[3]),
            kit::Count(fields[4])};
  }
  std::string Encode() const {
    if (pages == 0) return link.empty() ? kit::Join({"", value}) : kit::Join({link});
    return kit::Join(
        {"", "", std::to_string(pages), std::to_string(entries), std::to_string(page_hash)});
  }

  std::string link;
  std::string value;
  std::uint64_t pages = 0;
  std::uint64_t entries = 0;
  std::uint64_t page_hash = 0;  // Of the last page's ids.
};

void Fill(std::string& url, std::string_view placeholder, const std::string& value) {
  for (std::size_t at = 0; (at = url.find(placeholder, at)) != std::string::npos;) {
    url.replace(at, placeholder.size(), value);
  }
}

// The path and query.
std::string_view TargetOf(std::string_view url) {
  return url.substr(std::min(url.find_first_of("/?", url.find("//") + 2), url.size()));
}

bool EndsList(const Json& next) {
  return !next.is_object() && !next.is_array() && http::IsBlank(next);
}

std::string Pointer(const Call& call, const char* key, std::string_view fallback) {
  const std::string pointer = call.Setting(key);
  if (pointer.empty()) return std::string(fallback);
  if (pointer.front() != '/') {
    throw std::runtime_error(std::string("source.") + key + " must be a JSON pointer, such as \"/" +
                             pointer + "\"");
  }
  return pointer == "/" ? "" : pointer;
}

class HttpPlugin {
 public:
  explicit HttpPlugin(Call& call)
      : url_(call.Setting("url")),
        neighbors_(Pointer(call, "http.neighbors", kNeighbors)),
        id_(Pointer(call, "http.id", "/id")),
        next_(Pointer(call, "http.next", kNext)),
        attribute_(Pointer(call, "http.attribute", kAttribute)),
        chosen_attribute_(call.Setting("attribute")),
        name_(Pointer(call, "http.name", "/name")),
        count_(Pointer(call, "http.count", "")),
        cursor_parameter_(call.Setting("http.cursor_parameter")),
        token_header_(call.Setting("http.token_header")),
        token_(call.Setting("token")),
        numbered_(std::min(url_.find(kPage), url_.find(kOffset)) != std::string::npos) {
    if (url_.find(kId) == std::string::npos) {
      throw std::runtime_error(
          "source.url must contain {id}, as in https://example.org/users/{id}/friends");
    }
    const std::size_t path = url_.size() - TargetOf(url_).size();
    for (const std::string_view placeholder : {kId, kPage, kOffset}) {
      if (url_.find(placeholder) < path) {
        throw std::runtime_error("source.url: " + std::string(placeholder) +
                                 " may not be in the host");
      }
    }
    for (const std::string& name : kit::Lines(call.Setting("http.attributes."))) {
      attributes_[name] = Pointer(call, ("http.attributes." + name).c_str(), "");
    }
    if (cursor_parameter_.empty()) cursor_parameter_ = "cursor";
    call.SetUrl(url_.substr(0, path));
  }

  int Request(Call& call) const {
    if (call.task() == CLIQUED_TASK_RESOLVE) {
      if (call.account().empty()) return call.Because(CLIQUED_FATAL, "an account is empty");
      call.AddId(call.account());
      return CLIQUED_DONE;
    }
    call.AddHeader("Accept", "application/json");
    if (token_header_.empty() || token_.empty()) return call.Get(UrlOf(call), token_);
    call.AddSecretHeader(token_header_.c_str(), token_);
    return call.Get(UrlOf(call));
  }

  int Read(Call& call) {
    if (!call.ok()) return ReadError(call);
    const Json reply = parser_.Parse(call.body());
    const Json neighbors =
        reply.is_array() && neighbors_ == kNeighbors ? reply : reply.At(neighbors_);
    const std::vector<Json> entries = EntriesOf(call, neighbors);
    const auto vacant =
        std::ranges::count_if(entries, [this](const Json& one) { return IsVacant(one); });
    if (entries.empty() || vacant > 0) {
      if (const std::string error = http::ErrorIn(reply); !error.empty()) {
        return call.ForStatus(CLIQUED_RETRY, error);
      }
    }
    ReadAccount(call, reply);
    if (entries.empty() && !neighbors.is_array() && !IsEmptyPage(call, reply, neighbors)) {
      return ReadNoArray(call, reply, neighbors);
    }
    call.AddSkipped(vacant);
    Cursor page{.entries = entries.size()};
    for (const Json& entry : entries) {
      if (IsVacant(entry)) continue;
      const std::string id = (entry.is_object() || entry.is_array() ? entry.At(id_) : entry).Id();
      call.AddId(id);
      page.page_hash += std::hash<std::string>()(id);
    }
    const std::optional<std::uint64_t> total = ReadTotal(call, reply, page.entries);
    return numbered_ ? ReadNextNumber(call, reply.At(next_), page, total)
                     : ReadNext(call, reply.At(next_));
  }

 private:
  std::string UrlOf(const Call& call) const {
    const Cursor cursor = Cursor::Decode(call.cursor());
    if (!cursor.link.empty()) return cursor.link;
    std::string url = url_.substr(0, url_.find('#'));
    Fill(url, kId, kit::PercentEncode(call.account()));
    Fill(url, kPage, std::to_string(cursor.pages + 1));
    Fill(url, kOffset, std::to_string(cursor.entries));
    if (cursor.value.empty()) return url;
    url += url.find('?') == std::string::npos ? '?' : '&';
    return url + kit::PercentEncode(cursor_parameter_) + "=" + kit::PercentEncode(cursor.value);
  }

  // APIs that are made from XML send a list of one as that one object.
  std::vector<Json> EntriesOf(const Call& call, const Json& neighbors) const {
    const std::string id = neighbors.is_object() ? neighbors.At(id_).Text() : "";
    return id.empty() || id == call.account() || neighbors_.empty() ? neighbors.Items()
                                                                    : std::vector{neighbors};
  }

  // Whether null stands in the place of an account, as of one that was deleted.
  bool IsVacant(const Json& entry) const {
    return entry.is_null() || entry.At(id_).is_null() || HolderOf(entry, id_).is_null();
  }

  // What a reply says of the account that was asked for.
  void ReadAccount(Call& call, const Json& reply) {
    const auto add = [&](const std::string& name, const Json& value) {
      chosen_has_a_name_ = chosen_has_a_name_ || name == chosen_attribute_;
      call.AddAttribute(name.c_str(), value.Text());
    };
    for (const auto& [name, pointer] : attributes_) add(name, reply.At(pointer));
    for (const auto& [name, value] : reply["attributes"].Members()) {
      if (!attributes_.contains(std::string(name))) add(std::string(name), value);
    }
    if (!chosen_has_a_name_) call.SetAttribute(reply.At(attribute_).Text());
    call.SetName(reply.At(name_).Text());
    if (call.cursor().empty()) ReadRedirect(call);
  }

  // A redirect may have led to the list of another id, in the same place of the URL.
  void ReadRedirect(Call& call) const {
    if (call.url() == UrlOf(call)) return;
    std::string pattern(TargetOf(url_));
    Fill(pattern, kPage, "1");
    Fill(pattern, kOffset, "0");
    const std::size_t at = pattern.find(kId);
    std::string_view id = TargetOf(call.url());
    if (!id.starts_with(pattern.substr(0, at))) return;
    id = id.substr(at, id.find_first_of("/?&#", at) - at);
    const std::size_t after = at + kId.size();
    const std::string ending = pattern.substr(after, pattern.find_first_of("/?&#", after) - after);
    if (id.ends_with(ending)) id.remove_suffix(ending.size());
    if (id != kit::PercentEncode(call.account())) call.SetOtherId(id);
  }

  // For a reply without the array: whether it says itself that it has no entries.
  bool IsEmptyPage(const Call& call, const Json& reply, const Json& neighbors) const {
    if (neighbors.exists() && !neighbors.is_null()) return false;
    if (!http::ReasonIn(reply).empty()) return false;
    return (!count_.empty() && reply.At(count_).Text() == "0") || http::TotalInHeaders(call) == 0 ||
           http::CountsNothing(reply);
  }

  int ReadNoArray(Call& call, const Json& reply, const Json& neighbors) {
    const std::string reason = http::ReasonIn(reply);
    const Json next = reply.At(next_);
    // What is left of a page may be the place of its array, or its paging.
    const bool like_page = neighbors.exists() ? http::IsBlank(neighbors)
                                              : http::IsBlank(reply) || next.exists() ||
                                                    HolderOf(reply, neighbors_).is_object() ||
                                                    HolderOf(reply, next_).is_object() ||
                                                    (!count_.empty() && reply.At(count_).exists());
    if (reason.empty() && like_page) {
      ReadTotal(call, reply, 0);
      if (!numbered_ && ReadNext(call, next) == CLIQUED_CONTINUE) return CLIQUED_CONTINUE;
    }
    return call.Because(reason.empty() && like_page ? CLIQUED_NO_PAGE : CLIQUED_RETRY,
                        (reason.empty() ? "" : reason + "; ") + "the reply has no array at " +
                            neighbors_ + " (source.http.neighbors)");
  }

  // What holds the member at `pointer`, unless that is the reply itself.
  static Json HolderOf(const Json& reply, std::string_view pointer) {
    const std::size_t slash = pointer.rfind('/');
    return slash == 0 || pointer.empty() ? Json() : reply.At(pointer.substr(0, slash));
  }

  // Passes on the length of the whole list, and returns it if it is sure to be that.
  std::optional<std::uint64_t> ReadTotal(Call& call, const Json& reply, std::uint64_t entries) {
    const bool longest = entries >= longest_page_;
    longest_page_ = std::max(longest_page_, entries);
    if (const Json count = reply.At(count_); !count_.empty() && !count.Text().empty()) {
      const std::uint64_t total = kit::Count(count.Text());
      count_is_of_whole_list_ = count_is_of_whole_list_ || (entries > 0 && total > entries);
      if (total == entries && longest && !count_is_of_whole_list_) return std::nullopt;
      call.StateLength(total);
      return total;
    }
    if (const std::optional<std::uint64_t> total = http::TotalInHeaders(call)) {
      call.StateLength(*total);
      return total;
    }
    for (const Json& holder :
         {reply, HolderOf(reply, neighbors_), reply["meta"], reply["pagination"]}) {
      if (const std::uint64_t total = http::TotalIn(holder); total > entries)
        call.SetStatedLength(total);
    }
    return std::nullopt;
  }

  // A short page need not be the last, since some servers filter a page after cutting it.
  static int ReadNextNumber(Call& call, const Json& next, const Cursor& page,
                            std::optional<std::uint64_t> total) {
    Cursor cursor = Cursor::Decode(call.cursor());
    const bool more = !call.NextLink().empty() || (next.exists() && !EndsList(next));
    // Asked for a page past the last, some servers give the last again.
    const bool again = page.entries > 0 && page.page_hash == cursor.page_hash;
    cursor = {.pages = cursor.pages + 1,
              .entries = cursor.entries + page.entries,
              .page_hash = page.page_hash};
    if (again && more)
      throw kit::BadReply("the server gives the same page again; check source.url");
    const bool last = page.entries == 0 || again || total == cursor.entries || next.exists();
    return last && !more ? CLIQUED_DONE : call.ContinueAt(cursor.Encode());
  }

  static int ReadNext(Call& call, const Json& next) {
    if (const std::string_view link = call.NextLink(); !link.empty()) {
      return call.ContinueAt(Cursor{.link = std::string(link)}.Encode());
    }
    if (EndsList(next)) return CLIQUED_DONE;
    if (next.is_object() || next.is_array() || next.Bool()) {
      throw kit::BadReply("source.http.next points at something that is not a cursor");
    }
    const std::string value = next.Text();
    const bool is_link = value.starts_with("http://") || value.starts_with("https://") ||
                         (value.starts_with('/') && value.find('?') != std::string::npos);
    if (!is_link) return call.ContinueAt(Cursor{.value = value}.Encode());
    return call.ContinueAt(Cursor{.link = std::string(call.ResolveLink(value))}.Encode());
  }

  int ReadError(Call& call) {
    const int status = call.status();
    const std::string reason = http::ReasonIn(parser_.ParseIfValid(call.body()));
    if (numbered_ && RefusesPage(call, reason)) return call.ForStatus(CLIQUED_NO_PAGE, reason);
    switch (status) {
      case 204:
        return CLIQUED_DONE;
      case 401:
        return call.ForStatus(CLIQUED_FATAL,
                              (token_.empty() ? "it wants a token; set source.token_file"
                                              : "it does not accept the token") +
                                  (reason.empty() ? "" : " (" + reason + ")"));
      case 403:
        return IsRateLimit(call) ? CLIQUED_WAIT : call.ForStatus(CLIQUED_HIDDEN, reason);
      case 451:
        return call.ForStatus(CLIQUED_HIDDEN, reason);
      case 404:
      case 410:
        return call.ForStatus(CLIQUED_GONE, reason);
      default:
        return call.ForStatus(CLIQUED_RETRY, reason);
    }
  }

  // Some servers refuse the page after the last, and so the first page of an empty list too.
  bool RefusesPage(const Call& call, const std::string& reason) {
    const bool bad_request = call.status() == 400 || call.status() == 416 || call.status() == 422;
    if (Cursor::Decode(call.cursor()).pages == 0) {
      return bad_request && !reason.empty() &&
             (reason == reason_past_last_page_ ||
              kit::Lower(reason).find("page") != std::string::npos);
    }
    if (bad_request) reason_past_last_page_ = reason;
    return bad_request || call.status() == 404;
  }

  // A private account's 403 may use up the allowance too. Asking again after the wait tells which.
  static bool IsRateLimit(const Call& call) {
    for (const char* name :
         {"RateLimit-Remaining", "X-RateLimit-Remaining", "X-Rate-Limit-Remaining"}) {
      if (call.Header(name) == "0") return true;
    }
    return !call.Header("Retry-After").empty();
  }

  std::string url_;
  std::string neighbors_;
  std::string id_;
  std::string next_;
  std::string attribute_;
  std::map<std::string, std::string> attributes_;  // Pointers, by name.
  std::string chosen_attribute_;
  bool chosen_has_a_name_ = false;
  std::string name_;
  std::string count_;
  std::string cursor_parameter_;
  std::string token_header_;
  std::string token_;
  bool numbered_;  // The URL has {page} or {offset}.
  std::uint64_t longest_page_ = 0;
  bool count_is_of_whole_list_ = false;
  std::string reason_past_last_page_;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::HttpPlugin>(); }

const cliqued_defaults* cliqued_defaults_v1() {
  static constexpr cliqued_defaults kDefaults = {.struct_size = sizeof(cliqued_defaults),
                                                 .name = "http"};
  return &kDefaults;
}
