#include "cliqued/server/server.h"

#include <fmt/format.h>

#include <map>

#include "cliqued/base/error.h"
#include "cliqued/server/client.h"
#include "report/documents.h"
#include "report/pages/pages.h"
#include "server/address.h"
#include "server/estimate_feed.h"
#include "server/http/http_server.h"
#include "server/metrics.h"
#include "server/refusal.h"
#include "server/regrouper.h"

namespace cliqued {
namespace {

using ResponderPtr = std::shared_ptr<Responder>;

constexpr std::string_view kEventsRoute = "/v1/events";
constexpr std::string_view kPageEventsRoute = "/page/events";

std::string EstimateLine(const Estimate& estimate) { return Render(estimate, Format::kJsonLine); }

ServerResponse Response(std::string body, std::string content_type = "application/json") {
  return {.content_type = std::move(content_type),
          .body = std::move(body),
          .headers = {{"Cache-Control", "no-store"}, {"X-Content-Type-Options", "nosniff"}}};
}

// Runs `action`, and names the setting in any error that it throws.
void ForSetting(const std::string& key, const auto& action) {
  try {
    action();
  } catch (const InputError& error) {
    throw InputError(key + ": " + error.what());
  } catch (const Error& error) {
    throw Error(key + ": " + error.what());
  }
}

}  // namespace

class Server::Impl {
 public:
  Impl(const ServerOptions& options, CrawlControl& crawl)
      : crawl_(crawl), feed_(crawl, EstimateLine), page_feed_(crawl, DashboardResult) {
    Validate(options);
    ForSetting("server.socket", [&] {
      socket_.emplace(HttpServerOptions{.socket_path = options.socket},
                      std::bind_front(&Impl::Route, this));
    });
    if (options.listen.empty()) return;
    address_ = ParseListenAddress(options.listen);
    ForSetting("server.listen", [&] {
      dashboard_.emplace(HttpServerOptions{.host = address_.host, .port = address_.port},
                         std::bind_front(&Impl::RouteReadOnly, this));
    });
  }

  ~Impl() {
    feed_.Flush();
    page_feed_.Flush();
  }

  std::string dashboard_url() const {
    if (!dashboard_) return "";
    const bool ipv6 = address_.host.find(':') != std::string::npos;
    return fmt::format("http://{}:{}/", ipv6 ? "[" + address_.host + "]" : address_.host,
                       dashboard_->port());
  }

 private:
  void RouteReadOnly(const ServerRequest& request, const ResponderPtr& responder) {
    if (!IsOwnHost(request.Header("Host").value_or(""), address_.host)) {
      responder->Send(Refusal(403, "the Host header does not name this server; use its address"));
    } else if (AsksToRegroup(request)) {
      responder->Send(Refusal(403, "other groups take work, so ask for them on the socket"));
    } else if (request.method != "GET") {
      responder->Send(
          Refusal(405, "this port is read-only; use the socket", {{"Allow", "GET, HEAD"}}));
    } else if (request.Path() == kEventsRoute || request.Path() == kPageEventsRoute) {
      SendEvents(request.Path() == kEventsRoute ? &feed_ : &page_feed_, Entrance::kPort, responder);
    } else {
      Route(request, responder);
    }
  }

  void Route(const ServerRequest& request, const ResponderPtr& responder) {
    if (request.method == "GET" && request.Path() == "/v1/estimate" && AsksToRegroup(request))
      return (AsksToRecode(request) ? recoder_ : regrouper_).Reply(request, responder);
    const auto found = routes_.find(request.Path());
    if (found == routes_.end()) return responder->Send(Refusal(404, "no such route"));
    const auto& [method, answer] = found->second;
    if (request.method == method) return answer(responder);
    responder->Send(Refusal(405, "this route takes " + method,
                            {{"Allow", method == "GET" ? "GET, HEAD" : method}}));
  }

  void SendStatus(const ResponderPtr& to) const {
    to->Send(Response(Render(crawl_.status(), Format::kJsonLine)));
  }

  void SendHistory(const ResponderPtr& to) const { to->Send(Response(AsJson(crawl_.history()))); }

  void SendProgress(const ResponderPtr& to) const { to->Send(Response(DashboardProgress(crawl_))); }

  void SendMetrics(const ResponderPtr& to) const {
    to->Send(Response(Metrics(crawl_.status(), *crawl_.estimate()),
                      "text/plain; version=0.0.4; charset=utf-8"));
  }

  static void SendDashboard(const ResponderPtr& to) {
    to->Send(Response(Dashboard(), "text/html; charset=utf-8"));
  }

  static void SendEvents(EstimateFeed* feed, Entrance entrance, const ResponderPtr& to) {
    if (!feed->Subscribe(to, entrance))
      to->Send(Refusal(503, "too many clients follow the events"));
  }

  void Command(void (CrawlControl::*command)(), const ResponderPtr& to) {
    (crawl_.*command)();
    SendStatus(to);
  }

  struct Endpoint {
    std::string method;
    std::function<void(const ResponderPtr&)> answer;
  };

  CrawlControl& crawl_;
  EstimateFeed feed_;
  EstimateFeed page_feed_;  // The dashboard's own, which may change with it.
  const std::map<std::string_view, Endpoint> routes_ = {
      {"/", {"GET", SendDashboard}},
      {"/metrics", {"GET", std::bind_front(&Impl::SendMetrics, this)}},
      {"/v1/estimate", {"GET", std::bind_front(&EstimateFeed::Reply, &feed_)}},
      {"/v1/status", {"GET", std::bind_front(&Impl::SendStatus, this)}},
      {"/v1/history", {"GET", std::bind_front(&Impl::SendHistory, this)}},
      {kEventsRoute, {"GET", std::bind_front(SendEvents, &feed_, Entrance::kSocket)}},
      {kPageEventsRoute, {"GET", std::bind_front(SendEvents, &page_feed_, Entrance::kSocket)}},
      {"/page/progress", {"GET", std::bind_front(&Impl::SendProgress, this)}},
      {"/v1/pause", {"POST", std::bind_front(&Impl::Command, this, &CrawlControl::Pause)}},
      {"/v1/resume", {"POST", std::bind_front(&Impl::Command, this, &CrawlControl::Resume)}},
      {"/v1/stop", {"POST", std::bind_front(&Impl::Command, this, &CrawlControl::Stop)}},
  };
  Regrouper regrouper_{crawl_};
  Regrouper recoder_{crawl_};  // So that quick requests do not wait behind a recount.
  ListenAddress address_;
  std::optional<HttpServer> socket_;
  std::optional<HttpServer> dashboard_;
};

Server::Server(const ServerOptions& options, CrawlControl& crawl)
    : impl_(std::make_unique<Impl>(options, crawl)) {}

Server::~Server() = default;

std::string Server::dashboard_url() const { return impl_->dashboard_url(); }

void Validate(const ServerOptions& options) {
  ForSetting("server.socket", [&] { CheckSocketPath(options.socket); });
  if (options.listen.empty()) return;
  ForSetting("server.listen", [&] { ParseListenAddress(options.listen); });
}

}  // namespace cliqued
