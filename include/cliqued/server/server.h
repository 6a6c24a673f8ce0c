#pragma once

#include <memory>
#include <string>

#include "cliqued/crawl/control.h"

namespace cliqued {

struct ServerOptions {
  std::string socket;  // The Unix socket's path.
  std::string listen;  // host:port of the read-only dashboard; empty for none.
};

// Serves a crawl, from threads of its own, until it is destroyed. docs/socket.md has the routes.
class Server {
 public:
  // Throws InputError for an unusable path or address, and Error for one that is in use.
  // `crawl` must outlive the server.
  Server(const ServerOptions& options, CrawlControl& crawl);

  // Sends the last estimate to those who follow the events, and removes the socket.
  ~Server();

  // Empty without a dashboard.
  std::string dashboard_url() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

// Throws what the constructor would for a malformed path or address, and touches nothing.
void Validate(const ServerOptions& options);

}  // namespace cliqued
