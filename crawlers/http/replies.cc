#include "http/replies.h"

#include <algorithm>

namespace cliqued::http {
namespace {

using kit::Json;

// The words in an error, which is a text, an object or a list of them.
std::string WordsOf(const Json& error) {
  if (error.is_array()) return error.At("/0").is_array() ? "" : WordsOf(error.At("/0"));
  if (!error.is_object()) return error.Bool() || error.Text() == "0" ? "" : error.Text();
  for (const char* name :
       {"message", "error_msg", "error_message", "errorMessage", "errmsg", "msg",
        "error_description", "detail", "description", "reason", "info", "title"}) {
    if (std::string words = error[name].Text(); !words.empty()) return words;
  }
  return {};
}

bool MeansSuccess(const std::string& words) {
  const std::string lower = kit::Lower(words.substr(0, 16));
  return lower.empty() || lower == "ok" || lower == "success" || lower == "none";
}

}  // namespace

std::string ErrorIn(const Json& reply) {
  for (const char* name : {"error", "errors", "Error"}) {
    const Json error = reply[name];
    if (IsBlank(error)) continue;
    std::string words = WordsOf(error);
    if (words.empty()) words = error["code"].Text();
    if (const std::string more = WordsOf(reply); !more.empty() && more != words) {
      words += words.empty() ? more : ": " + more;
    }
    if (!MeansSuccess(words)) return words;
  }
  return {};
}

std::string ReasonIn(const Json& reply) {
  std::string words = ErrorIn(reply);
  if (words.empty()) words = WordsOf(reply);
  if (words.empty()) words = WordsOf(reply["meta"]);
  return MeansSuccess(words) ? "" : words;
}

bool IsBlank(const Json& json) {
  if (json.is_array()) return !json.At("/0").exists();
  if (json.is_object()) {
    return std::ranges::all_of(json.Members(), [](const auto& one) { return IsBlank(one.second); });
  }
  const std::string text = json.Text();
  return text.empty() || text == "0" || json.Bool() == false;
}

bool CountsNothing(const Json& json, int levels) {
  return levels > 0 && std::ranges::any_of(json.Members(), [levels](const auto& member) {
           const std::string name = kit::Lower(member.first);
           const bool counts = name == "count" || name == "total" || name == "result_count" ||
                               name == "total_count" || name == "totalcount";
           return counts ? member.second.Text() == "0" : CountsNothing(member.second, levels - 1);
         });
}

std::optional<std::uint64_t> TotalInHeaders(const kit::Call& call) {
  for (const char* name :
       {"X-Total-Count", "X-Total", "Total-Count", "X-WP-Total", "X-Pagination-Total-Count"}) {
    const std::string_view value = call.Header(name);
    if (value.find_first_of("0123456789") == 0) return kit::Count(value);
  }
  return std::nullopt;
}

std::uint64_t TotalIn(const Json& object) {
  std::uint64_t total = 0;
  for (const char* name : {"total_count", "totalCount", "total", "count"}) {
    total = std::max(total, kit::Count(object[name].Text()));
  }
  return total;
}

}  // namespace cliqued::http
