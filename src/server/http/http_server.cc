#include "server/http/http_server.h"

#include <netinet/tcp.h>

#include <algorithm>
#include <boost/asio/basic_socket_acceptor.hpp>
#include <boost/asio/post.hpp>
#include <thread>
#include <vector>

#include "server/http/connection.h"
#include "server/http/listener.h"

namespace cliqued {
namespace {

using boost::system::error_code;
using Protocol = boost::asio::generic::stream_protocol;
using Clock = Connection::Clock;

constexpr std::chrono::milliseconds kSweepInterval{250};
constexpr std::chrono::milliseconds kClosingSweepInterval{5};
constexpr std::chrono::seconds kTimeToFinish{1};

}  // namespace

class HttpServer::Impl {
 public:
  Impl(const HttpServerOptions& options, Handler handler)
      : state_{.options = options, .handler = std::move(handler)},
        listener_(options),
        acceptor_(*state_.io, Protocol(listener_.family(), 0), listener_.descriptor()),
        sweep_timer_(*state_.io) {
    Accept();
    Sweep();
    thread_ = std::thread([this] { state_.io->run(); });
  }

  ~Impl() {
    boost::asio::post(*state_.io, [this] {
      closing_at_ = Clock::now() + kTimeToFinish;
      acceptor_.close();
      sweep_timer_.cancel();
    });
    thread_.join();
  }

  std::uint16_t port() const { return listener_.port(); }

 private:
  void Accept() {
    accepting_ = true;
    acceptor_.async_accept([this](error_code error, Connection::Socket socket) {
      // After an error, such as a lack of descriptors, the next sweep tries again.
      accepting_ = false;
      if (error || closing_at_) return;
      Admit(std::move(socket));
      Accept();
    });
  }

  void Admit(Connection::Socket socket) {
    if (listener_.family() != AF_UNIX) {
      const int on = 1;
      setsockopt(socket.native_handle(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    }
    const bool room = state_.connections.size() < state_.options.max_clients || DropSlowest();
    const auto connection = std::make_shared<Connection>(std::move(socket), state_);
    state_.connections.insert(connection);
    room ? connection->ReadRequest() : connection->Refuse(503, "too many clients");
  }

  bool DropSlowest() {
    const auto slowest = std::ranges::min_element(state_.connections, {}, &Connection::deadline);
    if (slowest == state_.connections.end() || (*slowest)->deadline() == Clock::time_point::max()) {
      return false;
    }
    (*slowest)->Close();
    return true;
  }

  // Closes the connections whose time is up. One timer for all costs less than one a request.
  void Sweep() {
    const auto now = Clock::now();
    for (const auto& client : std::vector(state_.connections.begin(), state_.connections.end())) {
      const bool closing = closing_at_ && (!client->writing() || now > *closing_at_);
      if (closing || now > client->deadline()) client->Close();
    }
    if (closing_at_ && state_.connections.empty()) return;
    if (!closing_at_ && !accepting_) Accept();
    sweep_timer_.expires_after(closing_at_ ? kClosingSweepInterval : kSweepInterval);
    sweep_timer_.async_wait([this](error_code) { Sweep(); });
  }

  ServerState state_;
  Listener listener_;
  boost::asio::basic_socket_acceptor<Protocol> acceptor_;
  boost::asio::steady_timer sweep_timer_;
  bool accepting_ = false;
  std::optional<Clock::time_point> closing_at_;
  std::thread thread_;
};

HttpServer::HttpServer(const HttpServerOptions& options, Handler handler)
    : impl_(std::make_unique<Impl>(options, std::move(handler))) {}

HttpServer::~HttpServer() = default;

std::uint16_t HttpServer::port() const { return impl_->port(); }

}  // namespace cliqued
