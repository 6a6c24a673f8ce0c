#include "kit/kit.h"

#include <algorithm>
#include <charconv>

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

std::string ChosenAttribute(const Call& call, std::initializer_list<std::string_view> choices) {
  std::string chosen = call.Setting("attribute");
  if (chosen.empty() || std::ranges::find(choices, chosen) != choices.end()) return chosen;
  std::string message = "source.attribute: this network has no \"" + chosen + "\"; it offers";
  for (const std::string_view choice : choices) message.append(" ").append(choice) += ',';
  throw std::runtime_error(message + " or a column of the table source.attributes");
}

std::string YearOf(std::string_view date) {
  const std::uint64_t year = Count(date);
  return year > 1970 && year < 10000 ? std::to_string(year) : "";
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

std::string Tidy(std::string_view typed) {
  std::string text(typed);
  // Bluesky's own pages wrap a handle in marks of direction, and a copy takes them along.
  for (const std::string_view mark :
       {" ", "\t", "\r", "\n", "\xc2\xa0", "\xe2\x80\x8b", "\xe2\x80\x8e", "\xef\xbb\xbf"}) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) {
      text.erase(at, mark.size());
    }
  }
  for (std::size_t at = 0; (at = text.find("\xe2\x80", at)) != std::string::npos;) {
    const auto last = static_cast<unsigned char>(text[at + 2]);
    if (last >= 0xaa && last <= 0xae) {
      text.erase(at, 3);
    } else {
      ++at;
    }
  }
  return text;
}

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

std::uint64_t Count(std::string_view text) {
  std::uint64_t count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

}  // namespace cliqued::kit
