#include "server/address.h"

#include <arpa/inet.h>
#include <strings.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <optional>

#include "cliqued/base/error.h"
#include "report/text.h"
#include "text/numbers.h"

namespace cliqued::inline server {
namespace {

std::optional<ListenAddress> SplitAddress(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  if (colon == std::string_view::npos || colon == 0) return std::nullopt;
  std::string_view host = text.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) {
    host = host.substr(1, host.size() - 2);
  } else if (host.find(':') != std::string_view::npos) {
    return std::nullopt;
  }
  const auto port = ParseNumber<std::uint16_t>(text.substr(colon + 1));
  if (!port) return std::nullopt;
  return ListenAddress{std::string(host), *port};
}

bool IsNumeric(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

std::string MachineName() {
  std::array<char, HOST_NAME_MAX + 1> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

}  // namespace

ListenAddress ParseListenAddress(const std::string& text) {
  if (auto address = SplitAddress(text)) return *address;
  throw InputError("'" + Printable(text) + "' is not host:port, as in 127.0.0.1:8080");
}

bool IsOwnHost(std::string_view header, const std::string& listen_host) {
  // The port is not compared, since a tunnel changes it.
  auto address = SplitAddress(header);
  if (!address) address = SplitAddress(std::string(header) + ":80");
  if (!address) return false;
  const auto is = [&](const std::string& name) {
    return strcasecmp(address->host.c_str(), name.c_str()) == 0;
  };
  return IsNumeric(address->host) || is("localhost") || is(listen_host) || is(MachineName());
}

}  // namespace cliqued::inline server
