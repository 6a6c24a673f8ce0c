#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "server/http/http_server.h"

namespace cliqued::inline server {

// A reply of {"error": message}.
inline ServerResponse Refusal(int status, std::string_view message, HttpFields headers = {}) {
  std::string body = R"({"error":")";
  for (const char next : message) {
    if (next == '"' || next == '\\') body += '\\';
    body += static_cast<unsigned char>(next) < ' ' ? ' ' : next;
  }
  return {.status = status, .body = body + "\"}\n", .headers = std::move(headers)};
}

}  // namespace cliqued::inline server
