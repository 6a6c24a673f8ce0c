#include "fetch/url.h"

#include <arpa/inet.h>
#include <curl/curl.h>
#include <netinet/in.h>

#include <algorithm>
#include <cstdint>
#include <memory>

#include "fetch/text.h"
#include "text/string_util.h"

namespace cliqued::fetch {
namespace {

class ParsedUrl {
 public:
  // A relative URL is taken from the one set before.
  bool Set(const std::string& url) {
    return url.find('\0') == std::string::npos &&
           curl_url_set(url_.get(), CURLUPART_URL, url.c_str(), 0) == CURLUE_OK;
  }

  std::string Get(CURLUPart part, unsigned flags = 0) const {
    char* text = nullptr;
    if (curl_url_get(url_.get(), part, &text, flags) != CURLUE_OK) return {};
    std::string copy = text;
    curl_free(text);
    return copy;
  }

 private:
  std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> url_{curl_url(), curl_url_cleanup};
};

// Removes and returns the text before the first `separator` that is outside quotes.
std::string_view TakeUntil(std::string_view& text, char separator) {
  bool quoted = false;
  std::size_t end = 0;
  for (; end < text.size() && (quoted || text[end] != separator); ++end) {
    if (text[end] == '"') quoted = !quoted;
  }
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return taken;
}

bool SaysNext(std::string_view parameters) {
  while (!parameters.empty()) {
    std::string_view value = TakeUntil(parameters, ';');
    if (Lower(Trim(TakeUntil(value, '='))) != "rel") continue;
    value = Trim(value);
    if (value.size() >= 2 && value.front() == '"') value = value.substr(1, value.size() - 2);
    while (!value.empty()) {
      if (Lower(TakeUntil(value, ' ')) == "next") return true;
    }
  }
  return false;
}

bool IsPublicIpv4(const std::uint8_t* bytes) {
  struct Block {
    std::uint32_t first;
    int prefix;
  };
  // IANA's special-purpose blocks that are not globally reachable; the last has multicast too.
  static constexpr Block kSpecial[] = {
      {0x00000000, 8},  {0x0a000000, 8},  {0x64400000, 10}, {0x7f000000, 8},  {0xa9fe0000, 16},
      {0xac100000, 12}, {0xc0000000, 24}, {0xc0000200, 24}, {0xc0a80000, 16}, {0xc6120000, 15},
      {0xc6336400, 24}, {0xcb007100, 24}, {0xe0000000, 3}};
  std::uint32_t address = 0;
  for (int i = 0; i < 4; ++i) address = address << 8 | bytes[i];
  return std::ranges::none_of(kSpecial, [address](const Block& block) {
    return (address ^ block.first) >> (32 - block.prefix) == 0;
  });
}

bool IsPublicIpv6(const in6_addr& address) {
  static constexpr std::uint8_t kNat64[12] = {0, 0x64, 0xff, 0x9b};
  const std::uint8_t* bytes = address.s6_addr;
  if (IN6_IS_ADDR_V4MAPPED(&address) || std::equal(kNat64, kNat64 + 12, bytes)) {
    return IsPublicIpv4(bytes + 12);
  }
  const int first = bytes[0] << 8 | bytes[1];
  const int second = bytes[2] << 8 | bytes[3];
  if (first == 0x2002) return IsPublicIpv4(bytes + 2);                       // 6to4
  if (first == 0x2001 && (second < 0x200 || second == 0xdb8)) return false;  // Teredo, examples
  return first >> 13 == 1;                                                   // 2000::/3
}

}  // namespace

std::optional<std::string> OriginOf(const std::string& url) {
  ParsedUrl parsed;
  if (!parsed.Set(url)) return std::nullopt;
  const std::string scheme = Lower(parsed.Get(CURLUPART_SCHEME));
  if (scheme != "http" && scheme != "https") return std::nullopt;
  if (!parsed.Get(CURLUPART_USER).empty() || !parsed.Get(CURLUPART_PASSWORD).empty()) {
    return std::nullopt;
  }
  return scheme + "://" + Lower(parsed.Get(CURLUPART_HOST)) + ":" +
         parsed.Get(CURLUPART_PORT, CURLU_DEFAULT_PORT);
}

std::string HostName(std::string_view origin) {
  const std::string_view default_port = origin.starts_with("https:") ? ":443" : ":80";
  if (origin.ends_with(default_port)) origin.remove_suffix(default_port.size());
  return std::string(origin.substr(origin.find("//") + 2));
}

std::string TargetOf(const std::string& url) {
  ParsedUrl parsed;
  parsed.Set(url);
  const std::string query = parsed.Get(CURLUPART_QUERY);
  return parsed.Get(CURLUPART_PATH) + (query.empty() ? "" : "?" + query);
}

bool IsLoopbackOrigin(std::string_view origin) {
  origin = origin.substr(0, origin.rfind(':'));
  const std::string host(origin.substr(origin.find("//") + 2));
  in_addr address{};
  if (inet_pton(AF_INET, host.c_str(), &address) == 1) return ntohl(address.s_addr) >> 24 == 127;
  return host == "localhost" || host == "[::1]";
}

std::string ResolveUrl(const std::string& base, std::string_view reference) {
  ParsedUrl parsed;
  if (reference.empty() || !parsed.Set(base) || !parsed.Set(std::string(reference))) return {};
  return parsed.Get(CURLUPART_URL);
}

std::string NextPageUrl(const std::string& url, std::string_view link) {
  std::string next = ResolveUrl(url, link);
  ParsedUrl from;
  ParsedUrl to;
  if (!OriginOf(next) || OriginOf(next) == OriginOf(url) || !from.Set(url) || !to.Set(next))
    return next;
  const std::string own_path = from.Get(CURLUPART_PATH);
  const std::string path = to.Get(CURLUPART_PATH);
  const std::string query = to.Get(CURLUPART_QUERY);
  const auto first = [](const std::string& text) { return text.substr(0, text.find('/', 1)); };
  const auto last = [](const std::string& text) {
    return text.substr(text.rfind('/', text.size() - 2) + 1);
  };
  const std::string origin = OriginOf(url).value_or("");
  const std::string root = origin.substr(0, origin.find("//") + 2) + HostName(origin);
  if (first(path) == first(own_path)) return root + TargetOf(next);
  // A proxy may add a prefix to the path, or take one off.
  return last(path) == last(own_path) && !query.empty() ? root + own_path + "?" + query : next;
}

std::string_view NextLink(const Reply& reply) {
  for (const auto& [name, value] : reply.headers) {
    if (name != "link") continue;
    std::string_view rest = value;
    while (true) {
      const std::size_t open = rest.find('<');
      const std::size_t close = rest.find('>', open);
      if (close == std::string_view::npos) break;
      const std::string_view target = rest.substr(open + 1, close - open - 1);
      rest.remove_prefix(close + 1);
      if (SaysNext(TakeUntil(rest, ','))) return target;
    }
  }
  return {};
}

bool IsPublicAddress(const sockaddr& address) {
  if (address.sa_family == AF_INET) {
    const in_addr& ipv4 = reinterpret_cast<const sockaddr_in&>(address).sin_addr;
    return IsPublicIpv4(reinterpret_cast<const std::uint8_t*>(&ipv4));
  }
  return address.sa_family == AF_INET6 &&
         IsPublicIpv6(reinterpret_cast<const sockaddr_in6&>(address).sin6_addr);
}

}  // namespace cliqued::fetch
