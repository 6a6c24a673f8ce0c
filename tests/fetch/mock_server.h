#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "server/http/http_server.h"

namespace cliqued {

// A server on loopback that records its requests, and can be made to misbehave.
class MockServer {
 public:
  using Api = std::function<ServerResponse(const ServerRequest&)>;
  // Comes before the API, with the request's number from 1. True if it dealt with the request.
  using Fault =
      std::function<bool(int number, const ServerRequest&, const std::shared_ptr<Responder>&)>;

  explicit MockServer(Api api);

  std::string host() const { return "127.0.0.1:" + std::to_string(server_.port()); }
  std::string url() const { return "http://" + host(); }

  void SetFault(Fault fault);
  std::vector<ServerRequest> Requests() const;
  // Of the requests whose target contains `part`.
  int Count(std::string_view part = "") const;

 private:
  Api api_;
  mutable std::mutex mutex_;
  Fault fault_;
  std::vector<ServerRequest> requests_;
  HttpServer server_;
};

// These are faults' last words, and return true.
bool Respond(const std::shared_ptr<Responder>& responder, ServerResponse response);
bool RespondRaw(const std::shared_ptr<Responder>& responder, std::string bytes);

ServerResponse HtmlError(int status);

// TheWorld() at /users/{id}/friends, in the http plugin's default shape, kPlainPage ids a page.
inline constexpr std::size_t kPlainPage = 25;
ServerResponse PlainApi(const ServerRequest& request);

// The number that follows `marker` in `text`, or -1.
long long NumberAfter(std::string_view text, std::string_view marker);

}  // namespace cliqued
