#pragma once

#include <sys/socket.h>

#include <optional>
#include <string>
#include <string_view>

#include "fetch/message.h"

namespace cliqued::fetch {

// "scheme://host:port" in lower case, as libcurl would connect to it. Nothing unless the URL is
// valid, is HTTP or HTTPS, and holds no user name or password.
std::optional<std::string> OriginOf(const std::string& url);

// An origin as people write it: without the scheme or a default port.
std::string HostName(std::string_view origin);

// The path and query of a valid URL.
std::string TargetOf(const std::string& url);

bool IsLoopbackOrigin(std::string_view origin);

// `reference` made absolute. Empty if it is not a URL.
std::string ResolveUrl(const std::string& base, std::string_view reference);

// The next page of `url`, by a link in its reply. Behind a proxy, links name the server's own
// address, so one to the same API on another host is made to go the way that `url` went.
std::string NextPageUrl(const std::string& url, std::string_view link);

// The target, as written, of rel="next" in the reply's Link headers; empty if there is none.
std::string_view NextLink(const Reply& reply);

// False for loopback, private, link-local, multicast and reserved addresses, also where an IPv6
// address wraps an IPv4 one.
bool IsPublicAddress(const sockaddr& address);

}  // namespace cliqued::fetch
