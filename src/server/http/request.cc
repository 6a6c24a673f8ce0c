#include <strings.h>

#include <algorithm>

#include "server/http/http_server.h"
#include "text/numbers.h"

namespace cliqued {

std::string PercentDecode(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size()) {
      if (const auto byte = ParseNumber<std::uint8_t>(text.substr(i + 1, 2), 16)) {
        decoded += static_cast<char>(*byte);
        i += 2;
        continue;
      }
    }
    decoded += text[i];
  }
  return decoded;
}

std::string_view ServerRequest::Path() const {
  return std::string_view(target).substr(0, target.find('?'));
}

HttpFields ServerRequest::Parameters() const {
  HttpFields parameters;
  std::string_view rest = std::string_view(target).substr(Path().size());
  while (!rest.empty()) {
    rest.remove_prefix(1);  // The '?' or '&'.
    std::string field(rest.substr(0, rest.find('&')));
    rest.remove_prefix(field.size());
    std::ranges::replace(field, '+', ' ');
    const std::size_t equals = field.find('=');
    parameters.emplace_back(
        PercentDecode(field.substr(0, equals)),
        equals == std::string::npos ? "" : PercentDecode(field.substr(equals + 1)));
  }
  return parameters;
}

std::optional<std::string> ServerRequest::Query(std::string_view name) const {
  for (const auto& [key, value] : Parameters()) {
    if (key == name) return value;
  }
  return std::nullopt;
}

std::optional<std::string> ServerRequest::Header(std::string_view name) const {
  for (const auto& [key, value] : headers) {
    if (key.size() == name.size() && strncasecmp(key.data(), name.data(), key.size()) == 0) {
      return value;
    }
  }
  return std::nullopt;
}

}  // namespace cliqued
