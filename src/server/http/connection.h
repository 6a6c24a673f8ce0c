#pragma once

// Boost 1.74's Asio uses <utility> without including it.
// clang-format off
#include <utility>
// clang-format on

#include <atomic>
#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <chrono>
#include <deque>
#include <memory>
#include <optional>
#include <unordered_set>

#include "server/http/http_server.h"

namespace cliqued::inline httpd {

class Connection;

// What a server and its connections share. Only the server's thread touches it, but for `io`,
// which responders keep alive.
struct ServerState {
  std::shared_ptr<boost::asio::io_context> io = std::make_shared<boost::asio::io_context>(1);
  HttpServerOptions options;
  HttpServer::Handler handler;
  std::unordered_set<std::shared_ptr<Connection>> connections;
};

// One client: reads a request, hands it over, writes the reply, and starts again.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  using Clock = std::chrono::steady_clock;
  using Socket = boost::asio::generic::stream_protocol::socket;

  // What responders may read from other threads.
  struct Gauges {
    std::atomic<bool> connected = true;
    std::atomic<std::size_t> backlog = 0;
  };

  Connection(Socket socket, ServerState& server);

  void ReadRequest();
  // Sends an error and closes.
  void Refuse(int status, const std::string& message);
  void Reply(ServerResponse response, std::chrono::milliseconds delay);
  void Stream(std::shared_ptr<const std::string> bytes, bool replaceable);
  // Closes once all that is queued is written.
  void Finish();
  void Close();

  // When the client's time is up. The maximum while the server is not waiting for it.
  Clock::time_point deadline() const { return deadline_; }
  bool writing() const { return !queue_.empty(); }

 private:
  struct Piece {
    std::string head;
    std::shared_ptr<const std::string> body;
    bool replaceable = false;
  };

  void OnRequest(boost::system::error_code error);
  void Enqueue(Piece piece);
  void WriteNext();
  void OnWritten();
  void DiscardInput();
  void WatchForHangUp();

  Socket socket_;
  ServerState& server_;
  std::shared_ptr<Gauges> gauges_ = std::make_shared<Gauges>();
  boost::asio::steady_timer delay_;
  boost::beast::flat_buffer input_;
  std::optional<boost::beast::http::request_parser<boost::beast::http::string_body>> parser_;
  std::deque<Piece> queue_;  // The first is being written.
  Clock::time_point deadline_ = Clock::time_point::max();
  bool head_only_ = false;
  bool streaming_ = false;
  bool watched_ = false;
  bool last_reply_ = false;
};

}  // namespace cliqued::inline httpd
