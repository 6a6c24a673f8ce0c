#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliqued {

using HttpFields = std::vector<std::pair<std::string, std::string>>;

struct ServerRequest {
  std::string method;  // A HEAD arrives as GET, and its reply loses the body.
  std::string target;  // As sent: percent-encoded, with the query.
  HttpFields headers;
  std::string body;

  // The target up to its query, still percent-encoded.
  std::string_view Path() const;
  // The query's parameters in order, decoded.
  HttpFields Parameters() const;
  // The first query parameter of that name, decoded.
  std::optional<std::string> Query(std::string_view name) const;
  // The first header of that name, in any case.
  std::optional<std::string> Header(std::string_view name) const;
};

std::string PercentDecode(std::string_view text);

struct ServerResponse {
  int status = 200;
  std::string content_type = "application/json";
  std::string body;
  HttpFields headers;
  std::shared_ptr<const std::string> shared_body;  // If set, sent in place of `body`, uncopied.
};

// The way back to one request's client. Any thread may call it, at any time. Calls do nothing once
// the client or the server has gone. Dropping it unused closes the connection.
class Responder {
 public:
  virtual ~Responder() = default;

  // Sends the one reply, after `delay`.
  virtual void Send(ServerResponse response, std::chrono::milliseconds delay = {}) = 0;

  // In place of a reply: writes bytes as they are, status line and headers included. The
  // connection closes once the responder is dropped and all is written. With `replaceable`, a
  // client that is behind skips these bytes when more follow.
  virtual void Write(std::shared_ptr<const std::string> bytes, bool replaceable = false) = 0;

  virtual bool connected() const = 0;
  // Bytes given to Write that the client has not taken yet.
  virtual std::size_t backlog() const = 0;
};

struct HttpServerOptions {
  // A Unix socket for its owner and group, if set. A stale one at that path is replaced.
  std::string socket_path;
  // Otherwise TCP. Port 0 takes a free one.
  std::string host = "127.0.0.1";
  std::uint16_t port = 0;

  std::size_t max_request_bytes = 16 * 1024;  // For the headers, and again for the body.
  // Past this, the client that has kept the server waiting longest makes room; with none, 503.
  std::size_t max_clients = 256;
  std::chrono::milliseconds timeout{30'000};  // To send a request, and to take a reply.
};

// Throws InputError for a path that no Unix socket can have.
void CheckSocketPath(const std::string& path);

// An HTTP/1.1 server on a thread of its own. A slow or stuck client delays no other.
class HttpServer {
 public:
  // Runs on the server's thread, so it must not wait. An exception from it becomes a 500.
  using Handler = std::function<void(const ServerRequest&, const std::shared_ptr<Responder>&)>;

  // Listens before it returns. Throws InputError for an unusable path or address, and Error for
  // one that is in use.
  HttpServer(const HttpServerOptions& options, Handler handler);

  // Gives replies that are being written a moment to finish, and removes the socket.
  ~HttpServer();

  std::uint16_t port() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
