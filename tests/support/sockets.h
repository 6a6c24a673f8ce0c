#pragma once

#include <string>
#include <string_view>

namespace cliqued {

struct HttpReply {
  int status = 0;
  std::string head;
  std::string body;
};

// A loopback port that was free a moment ago.
int FreePort();

bool Listens(int port);
bool Listens(const std::string& socket_path);

// One request without a body, such as Http(socket, "POST", "/v1/stop"). Reads until the server
// closes the connection. Throws if there is no reply.
HttpReply Http(const std::string& socket_path, std::string_view method, std::string_view target);
HttpReply Http(int port, std::string_view method, std::string_view target);

}  // namespace cliqued
