// Uses every declaration that release 0.1.0 gave with cliqued::httpd. No line may change.

#include <cliqued/httpd/http_server.h>

#include "uses.h"

namespace cliqued::released {
namespace {

struct OwnResponder : Responder {
  void Send(ServerResponse, std::chrono::milliseconds) override {}
  void Write(std::shared_ptr<const std::string>, bool) override {}
  bool connected() const override { return false; }
  std::size_t backlog() const override { return 0; }
};

[[gnu::constructor]] void UseDeclarations() {
  Implements<OwnResponder, Responder>();

  // httpd/http_server.h
  static_assert(std::is_same_v<HttpFields, std::vector<std::pair<std::string, std::string>>>);
  Fields<ServerRequest, std::string, std::string, HttpFields, std::string>(
      &ServerRequest::method, &ServerRequest::target, &ServerRequest::headers,
      &ServerRequest::body);
  Method<ServerRequest, std::string_view() const>(&ServerRequest::Path);
  Method<ServerRequest, std::optional<std::string>(std::string_view) const>(&ServerRequest::Query);
  Method<ServerRequest, std::optional<std::string>(std::string_view) const>(&ServerRequest::Header);
  Function<std::string(std::string_view)>(&PercentDecode);
  Fields<ServerResponse, int, std::string, std::string, HttpFields,
         std::shared_ptr<const std::string>>(&ServerResponse::status, &ServerResponse::content_type,
                                             &ServerResponse::body, &ServerResponse::headers,
                                             &ServerResponse::shared_body);
  Method<Responder, void(ServerResponse, std::chrono::milliseconds)>(&Responder::Send);
  Links([] { Any<Responder&>().Send(Any<ServerResponse>()); });
  Method<Responder, void(std::shared_ptr<const std::string>, bool)>(&Responder::Write);
  Links([] { Any<Responder&>().Write(Any<std::shared_ptr<const std::string>>()); });
  Method<Responder, bool() const>(&Responder::connected);
  Method<Responder, std::size_t() const>(&Responder::backlog);
  Fields<HttpServerOptions, std::string, std::string, std::uint16_t, std::size_t, std::size_t,
         std::chrono::milliseconds>(&HttpServerOptions::socket_path, &HttpServerOptions::host,
                                    &HttpServerOptions::port, &HttpServerOptions::max_request_bytes,
                                    &HttpServerOptions::max_clients, &HttpServerOptions::timeout);
  Function<void(const std::string&)>(&CheckSocketPath);
  static_assert(
      std::is_same_v<HttpServer::Handler,
                     std::function<void(const ServerRequest&, const std::shared_ptr<Responder>&)>>);
  Constructor<HttpServer, const HttpServerOptions&, HttpServer::Handler>();
  Method<HttpServer, std::uint16_t() const>(&HttpServer::port);
}

}  // namespace
}  // namespace cliqued::released
