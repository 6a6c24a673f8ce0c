#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cliqued::inline server {

struct ListenAddress {
  std::string host;  // Without the brackets of an IPv6 address.
  std::uint16_t port = 0;
};

// Reads "host:port". Throws InputError.
ListenAddress ParseListenAddress(const std::string& text);

// Whether a Host header names this server: by address, as localhost, by the machine's name, or as
// the host it listens on. Any other name may be a web page's own, pointed here to read the crawl.
bool IsOwnHost(std::string_view header, const std::string& listen_host);

}  // namespace cliqued::inline server
