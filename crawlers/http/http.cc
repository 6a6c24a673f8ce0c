// Any JSON API with a URL for each account's list, described by JSON pointers.

#include <stdexcept>
#include <string>
#include <string_view>

#include "kit/kit.h"

namespace cliqued {
namespace {

using kit::Call;
using kit::Json;

constexpr std::string_view kPlaceholder = "{id}";

// What serve-graph sends, and so what holds where the user says nothing.
constexpr std::string_view kNeighbors = "/friends";
constexpr std::string_view kNext = "/next";
constexpr std::string_view kAttribute = "/attribute";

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
        name_(Pointer(call, "http.name", "/name")),
        count_(Pointer(call, "http.count", "")),
        cursor_parameter_(call.Setting("http.cursor_parameter")),
        token_header_(call.Setting("http.token_header")),
        token_(call.Setting("token")) {
    const std::size_t placeholder = url_.find(kPlaceholder);
    if (placeholder == std::string::npos) {
      throw std::runtime_error(
          "source.url must contain {id}, as in https://example.org/users/{id}/friends");
    }
    const std::size_t path = url_.find_first_of("/?", url_.find("//") + 2);
    if (placeholder < path) throw std::runtime_error("source.url: {id} may not be in the host");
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
    if (!neighbors.is_array()) {
      throw kit::BadReply("the reply has no array at " + neighbors_ + " (source.http.neighbors)");
    }
    for (const Json& item : neighbors.Items()) {
      call.AddId((item.is_object() || item.is_array() ? item.At(id_) : item).Id());
    }
    call.SetAttribute(reply.At(attribute_).Text());
    call.SetName(reply.At(name_).Text());
    if (!count_.empty()) call.SetMinLength(kit::Count(reply.At(count_).Text()));
    return ReadNext(call, reply.At(next_));
  }

 private:
  // A cursor is a link to follow, or else a value for the cursor parameter.
  std::string UrlOf(const Call& call) const {
    const auto cursor = kit::Split(call.cursor(), 2);
    if (!cursor[0].empty()) return cursor[0];
    std::string url = url_.substr(0, url_.find('#'));
    const std::string id = kit::PercentEncode(call.account());
    for (std::size_t at = 0; (at = url.find(kPlaceholder, at)) != std::string::npos;) {
      url.replace(at, kPlaceholder.size(), id);
    }
    if (cursor[1].empty()) return url;
    url += url.find('?') == std::string::npos ? '?' : '&';
    return url + kit::PercentEncode(cursor_parameter_) + "=" + kit::PercentEncode(cursor[1]);
  }

  static int ReadNext(Call& call, const Json& next) {
    if (const std::string_view link = call.NextLink(); !link.empty()) {
      return call.ContinueAt(kit::Join({link}));
    }
    if (next.is_object() || next.is_array() || next.Bool() == true) {
      throw kit::BadReply("source.http.next points at something that is not a cursor");
    }
    const std::string cursor = next.Text();
    if (cursor.empty() || next.Bool() == false) {
      return CLIQUED_DONE;
    }
    const bool is_link = cursor.starts_with("http://") || cursor.starts_with("https://");
    return call.ContinueAt(is_link ? kit::Join({cursor}) : kit::Join({"", cursor}));
  }

  int ReadError(Call& call) const {
    switch (call.status()) {
      case 204:
        return CLIQUED_DONE;
      case 401:
        return call.ForStatus(CLIQUED_FATAL, token_.empty()
                                                 ? "it wants a token; set source.token_file"
                                                 : "it does not accept the token");
      case 403:
        return IsRateLimit(call) ? CLIQUED_WAIT : CLIQUED_HIDDEN;
      case 451:
        return CLIQUED_HIDDEN;
      case 404:
      case 410:
        return CLIQUED_GONE;
      default:
        return CLIQUED_RETRY;
    }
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
  std::string name_;
  std::string count_;
  std::string cursor_parameter_;
  std::string token_header_;
  std::string token_;
  kit::JsonParser parser_;
};

}  // namespace
}  // namespace cliqued

const cliqued_plugin* cliqued_plugin_v1() { return cliqued::kit::Export<cliqued::HttpPlugin>(); }
