#include "server/http/connection.h"

#include <array>
#include <boost/asio/dispatch.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/status.hpp>

namespace cliqued::inline httpd {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using boost::system::error_code;

// Closing with input unread would reset the connection, and the client might lose its reply.
constexpr std::chrono::seconds kTimeToHangUp{2};
constexpr std::size_t kDiscardBytes = 4096;

class ConnectionResponder final : public Responder {
 public:
  ConnectionResponder(std::shared_ptr<asio::io_context> io, std::weak_ptr<Connection> connection,
                      std::shared_ptr<Connection::Gauges> gauges)
      : io_(std::move(io)), connection_(std::move(connection)), gauges_(std::move(gauges)) {}

  ~ConnectionResponder() override {
    if (!replied_) OnServerThread([](Connection& connection) { connection.Finish(); });
  }

  void Send(ServerResponse response, std::chrono::milliseconds delay) override {
    if (replied_.exchange(true)) return;
    OnServerThread([response = std::move(response), delay](Connection& connection) mutable {
      connection.Reply(std::move(response), delay);
    });
  }

  void Write(std::shared_ptr<const std::string> bytes, bool replaceable) override {
    if (replied_) return;
    gauges_->backlog += bytes->size();
    OnServerThread([bytes = std::move(bytes), replaceable](Connection& connection) {
      connection.Stream(bytes, replaceable);
    });
  }

  bool connected() const override { return gauges_->connected; }
  std::size_t backlog() const override { return gauges_->backlog; }

 private:
  void OnServerThread(std::function<void(Connection&)> action) {
    if (!gauges_->connected) return;
    asio::dispatch(*io_, [weak = connection_, action = std::move(action)] {
      if (const auto connection = weak.lock()) action(*connection);
    });
  }

  std::shared_ptr<asio::io_context> io_;
  std::weak_ptr<Connection> connection_;
  std::shared_ptr<Connection::Gauges> gauges_;
  std::atomic<bool> replied_ = false;
};

ServerResponse ErrorResponse(int status, const std::string& message) {
  return {.status = status, .body = R"({"error":")" + message + "\"}\n"};
}

std::string Head(const ServerResponse& response, std::size_t length, bool last) {
  const auto reason = http::obsolete_reason(http::int_to_status(response.status));
  std::string head = "HTTP/1.1 " + std::to_string(response.status) + " " + std::string(reason);
  const auto add = [&head](std::string_view name, std::string value) {
    std::erase_if(value, [](char c) { return c == '\r' || c == '\n'; });
    head.append("\r\n").append(name).append(": ").append(value);
  };
  if (!response.content_type.empty()) add("Content-Type", response.content_type);
  add("Content-Length", std::to_string(length));
  add("Connection", last ? "close" : "keep-alive");
  for (const auto& [name, value] : response.headers) add(name, value);
  return head + "\r\n\r\n";
}

}  // namespace

Connection::Connection(Socket socket, ServerState& server)
    : socket_(std::move(socket)), server_(server), delay_(*server.io) {}

void Connection::ReadRequest() {
  deadline_ = Clock::now() + server_.options.timeout;
  head_only_ = false;
  parser_.emplace();
  parser_->header_limit(static_cast<std::uint32_t>(server_.options.max_request_bytes));
  parser_->body_limit(server_.options.max_request_bytes);
  // A chunk's size line has no limit of its own.
  input_.max_size(4 * server_.options.max_request_bytes + kDiscardBytes);
  // Boost 1.74 loses the error of a Content-Length past the limit if it reads on into the body.
  http::async_read_header(
      socket_, input_, *parser_, [this, self = shared_from_this()](error_code error, std::size_t) {
        if (error || parser_->is_done()) return OnRequest(error);
        http::async_read(socket_, input_, *parser_,
                         [this, self](error_code failure, std::size_t) { OnRequest(failure); });
      });
}

void Connection::OnRequest(error_code error) {
  if (error == http::error::header_limit) return Refuse(431, "the request's headers are too large");
  if (error == http::error::body_limit || error == http::error::buffer_overflow) {
    return Refuse(413, "the request's body is too large");
  }
  if (error && error != http::error::end_of_stream &&
      error.category() == make_error_code(http::error::bad_method).category()) {
    return Refuse(400, "the request is not valid HTTP");
  }
  if (error || !socket_.is_open()) return Close();

  auto& message = parser_->get();
  head_only_ = message.method() == http::verb::head;
  last_reply_ = !message.keep_alive();
  deadline_ = Clock::time_point::max();
  ServerRequest request{.method = head_only_ ? "GET" : std::string(message.method_string()),
                        .target = std::string(message.target()),
                        .body = std::move(message.body())};
  for (const auto& field : message) {
    request.headers.emplace_back(field.name_string(), field.value());
  }
  const std::shared_ptr<Responder> responder =
      std::make_shared<ConnectionResponder>(server_.io, weak_from_this(), gauges_);
  try {
    server_.handler(request, responder);
  } catch (const std::exception&) {
    responder->Send(ErrorResponse(500, "the server failed to answer"));
  }
  if (!std::exchange(watched_, true)) WatchForHangUp();
}

// Nothing is read while an answer is made, so this tells its maker that the client has left. A
// client that has only stopped sending still gets the answer.
void Connection::WatchForHangUp() {
  socket_.async_wait(Socket::wait_error, [self = shared_from_this()](error_code error) {
    if (!error && self->deadline_ == Clock::time_point::max()) self->Close();
  });
}

void Connection::Refuse(int status, const std::string& message) {
  last_reply_ = true;
  Reply(ErrorResponse(status, message), {});
}

void Connection::Reply(ServerResponse response, std::chrono::milliseconds delay) {
  if (streaming_) return Finish();
  auto body = response.shared_body ? std::move(response.shared_body)
                                   : std::make_shared<const std::string>(std::move(response.body));
  Piece piece{.head = Head(response, body->size(), last_reply_),
              .body = head_only_ ? std::make_shared<const std::string>() : std::move(body)};
  if (delay.count() <= 0) return Enqueue(std::move(piece));
  delay_.expires_after(delay);
  delay_.async_wait([self = shared_from_this(), piece = std::move(piece)](error_code error) {
    if (!error) self->Enqueue(piece);
  });
}

void Connection::Stream(std::shared_ptr<const std::string> bytes, bool replaceable) {
  if (!std::exchange(streaming_, true)) {
    last_reply_ = head_only_;
    DiscardInput();
  } else if (last_reply_) {
    return;
  }
  if (queue_.size() > 1 && queue_.back().replaceable) {
    gauges_->backlog -= queue_.back().body->size();
    queue_.pop_back();
  }
  Enqueue({.body = std::move(bytes), .replaceable = replaceable});
}

void Connection::Finish() {
  last_reply_ = true;
  if (queue_.empty()) Close();
}

void Connection::Close() {
  const auto self = shared_from_this();
  gauges_->connected = false;
  error_code ignored;
  socket_.close(ignored);
  delay_.cancel();
  server_.connections.erase(self);
}

void Connection::Enqueue(Piece piece) {
  queue_.push_back(std::move(piece));
  if (queue_.size() == 1) WriteNext();
}

void Connection::WriteNext() {
  deadline_ = Clock::now() + server_.options.timeout;
  const Piece& piece = queue_.front();
  const std::array buffers{asio::buffer(piece.head), asio::buffer(*piece.body)};
  asio::async_write(socket_, buffers, [self = shared_from_this()](error_code error, std::size_t) {
    error ? self->Close() : self->OnWritten();
  });
}

void Connection::OnWritten() {
  if (streaming_) gauges_->backlog -= queue_.front().body->size();
  queue_.pop_front();
  deadline_ = Clock::time_point::max();
  if (!queue_.empty()) return WriteNext();
  if (last_reply_) {
    error_code ignored;
    socket_.shutdown(Socket::shutdown_send, ignored);
    deadline_ = Clock::now() + kTimeToHangUp;
    if (!streaming_) DiscardInput();
  } else if (!streaming_) {
    ReadRequest();
  }
}

// Reads until the client hangs up.
void Connection::DiscardInput() {
  input_.clear();
  socket_.async_read_some(input_.prepare(kDiscardBytes),
                          [self = shared_from_this()](error_code error, std::size_t) {
                            error ? self->Close() : self->DiscardInput();
                          });
}

}  // namespace cliqued::inline httpd
