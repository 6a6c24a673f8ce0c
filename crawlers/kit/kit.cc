#include "kit/kit.h"

#include <algorithm>
#include <array>

#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::kit {
namespace {

constexpr char kSeparator = '\x1f';

}  // namespace

std::vector<Call> Call::Members() const {
  std::vector<Call> members;
  while (cliqued_call* member = call_->member(call_, members.size())) members.emplace_back(member);
  return members;
}

int Call::Get(std::string_view url, std::string_view bearer_token) {
  SetUrl(url);
  if (!bearer_token.empty())
    AddSecretHeader("Authorization", "Bearer " + std::string(bearer_token));
  return CLIQUED_CONTINUE;
}

int Call::ContinueAt(std::string_view cursor) {
  call_->set_cursor(call_, Text(cursor));
  return CLIQUED_CONTINUE;
}

int Call::Because(int verdict, std::string_view message) {
  call_->set_message(call_, Text(message));
  return verdict;
}

int Call::ForStatus(int verdict, std::string_view explanation) {
  std::string message = "HTTP " + std::to_string(status());
  if (!explanation.empty()) message.append(": ").append(explanation);
  return Because(verdict, message);
}

std::string BaseUrl(const Call& call, std::string_view fallback) {
  std::string url = Tidy(call.Setting("url"));
  if (url.empty()) return std::string(fallback);
  if (url.find("://") == std::string::npos) url.insert(0, "https://");
  return url.substr(0, url.find_last_not_of('/') + 1);
}

std::vector<std::string> Lines(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) lines.emplace_back(TakeLine(text));
  return lines;
}

std::set<std::string> AttributesAskedFor(const Call& call,
                                         std::initializer_list<std::string_view> offered) {
  std::set<std::string> names;
  for (const std::string& name :
       Lines(call.Setting("attribute") + '\n' + call.Setting("attributes"))) {
    if (name.empty()) continue;
    names.insert(name);
    if (std::ranges::count(offered, name) > 0) continue;
    std::string message = "source.attribute: this network has no \"" + name + "\"; it offers";
    for (const std::string_view choice : offered) message.append(" ").append(choice) += ',';
    throw std::runtime_error(message + " or a column of the table source.attributes");
  }
  return names;
}

void Call::AddDateJoined(std::string_view date) {
  const std::uint64_t year = Count(date);
  if (year <= 1970 || year >= 10000 || date.size() < 7) return;  // Missing, or a placeholder.
  AddAttribute("year", date.substr(0, 4));
  AddAttribute("month", date.substr(0, 7));
}

void Call::AddFollowers(std::string_view count) {
  if (count.empty()) return;
  constexpr std::array kBands = {"0-9", "10-99", "100-999", "1000-9999", "10000-"};
  AddAttribute("followers",
               kBands[std::min(std::to_string(Count(count)).size(), kBands.size()) - 1]);
}

void Call::StateLength(std::uint64_t entries) {
  call_->set_stated_length(call_, entries);
  SetMinLength(LeastLength(entries));
}

std::string PercentEncode(std::string_view text) {
  std::string encoded;
  for (const unsigned char byte : text) {
    const bool letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (letter || (byte >= '0' && byte <= '9') || byte == '-' || byte == '_' || byte == '~' ||
        (byte == '.' && text != "." && text != "..")) {
      encoded += static_cast<char>(byte);
    } else {
      constexpr std::string_view kHex = "0123456789ABCDEF";
      encoded.append({'%', kHex[byte / 16], kHex[byte % 16]});
    }
  }
  return encoded;
}

std::string Lower(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(),
                         [](char c) { return c >= 'A' && c <= 'Z' ? c | 0x20 : c; });
  return lower;
}

// Bluesky's own pages wrap a handle in marks of direction, and a copy takes them along.
std::string Tidy(std::string_view typed) {
  constexpr std::u32string_view kInvisible =
      U" \t\r\n\u00a0\u200b\u200e\u202a\u202b\u202c\u202d\u202e\ufeff";
  std::string text;
  while (!typed.empty()) {
    const char32_t point = TakeCodePoint(typed).value_or(0);
    if (kInvisible.find(point) == std::u32string_view::npos) AppendCodePoint(point, text);
  }
  return text;
}

bool IsHostName(std::string_view host) {
  return !host.empty() && host.size() < 260 &&
         host.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-_:") == std::string::npos;
}

std::string HostOf(std::string_view url) { return Lower(SegmentAfter(url, "://")); }

std::string SegmentAfter(std::string_view url, std::string_view marker) {
  const std::size_t at = url.find(marker);
  if (at == std::string_view::npos) return {};
  url.remove_prefix(at + marker.size());
  return std::string(url.substr(0, url.find_first_of("/?#")));
}

std::string Join(std::initializer_list<std::string_view> fields) {
  std::string joined;
  for (const std::string_view field : fields) {
    for (const char letter : field) joined += letter == kSeparator ? ' ' : letter;
    joined += kSeparator;
  }
  return joined;
}

std::vector<std::string> Split(std::string_view joined, std::size_t count) {
  std::vector<std::string> fields(count);
  for (std::string& field : fields) {
    field = joined.substr(0, joined.find(kSeparator));
    joined.remove_prefix(std::min(field.size() + 1, joined.size()));
  }
  return fields;
}

std::uint64_t Count(std::string_view text) { return TakeNumber<std::uint64_t>(text).value_or(0); }

}  // namespace cliqued::kit
