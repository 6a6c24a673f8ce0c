#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>

#include "server/http/http_server.h"

namespace cliqued::inline httpd {

// A listening socket, and its file if it has one. Throws as HttpServer's constructor does.
class Listener {
 public:
  explicit Listener(const HttpServerOptions& options);
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  // The caller closes it.
  int descriptor() const { return descriptor_; }
  int family() const { return family_; }
  std::uint16_t port() const { return port_; }

 private:
  void ListenOnPath(const std::string& path);
  void ListenOnPort(const std::string& host, std::uint16_t port);

  int descriptor_ = -1;
  int family_ = 0;
  std::uint16_t port_ = 0;
  std::string file_;
  ino_t inode_ = 0;
};

}  // namespace cliqued::inline httpd
