#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace cliqued {

// A client that sends exactly the bytes it is given, and reads only when asked.
class RawClient {
 public:
  struct Reply {
    int status = 0;
    std::string head;
    std::string body;
  };

  explicit RawClient(std::uint16_t loopback_port) {
    Connect(sockaddr_in{AF_INET, htons(loopback_port), {htonl(INADDR_LOOPBACK)}}, AF_INET);
  }
  explicit RawClient(const std::string& path) {
    sockaddr_un address{AF_UNIX};
    path.copy(address.sun_path, sizeof address.sun_path - 1);
    Connect(address, AF_UNIX);
  }
  RawClient(const RawClient&) = delete;
  RawClient& operator=(const RawClient&) = delete;
  ~RawClient() { close(socket_); }

  void Send(std::string_view bytes) const {
    send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  }

  // Up to and including `mark`, or all that comes before the server hangs up.
  std::string ReadUntil(std::string_view mark) {
    while (input_.find(mark) == std::string::npos && ReadMore()) continue;
    const std::size_t at = input_.find(mark);
    return Take(at == std::string::npos ? at : at + mark.size());
  }

  std::string ReadToEnd() {
    while (ReadMore()) continue;
    return Take(std::string::npos);
  }

  Reply ReadReply() {
    constexpr std::string_view kLength = "Content-Length: ";
    Reply reply{.head = ReadUntil("\r\n\r\n")};
    if (reply.head.empty()) return reply;
    reply.status = std::stoi(reply.head.substr(reply.head.find(' ')));
    const auto length = std::stoul(reply.head.substr(reply.head.find(kLength) + kLength.size()));
    while (input_.size() < length && ReadMore()) continue;
    reply.body = Take(length);
    return reply;
  }

  // `request` is a method and a target, such as "GET /".
  Reply Ask(const std::string& request, const std::string& host = "localhost") {
    Send(request + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n");
    return ReadReply();
  }

 private:
  template <typename Address>
  void Connect(const Address& address, int family) {
    socket_ = socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connect(socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
      close(socket_);
      throw std::runtime_error("cannot connect");
    }
  }

  bool ReadMore() {
    std::array<char, 65536> bytes;
    const ssize_t size = read(socket_, bytes.data(), bytes.size());
    if (size > 0) input_.append(bytes.data(), size);
    return size > 0;
  }

  std::string Take(std::size_t size) {
    std::string taken = input_.substr(0, size);
    input_.erase(0, size);
    return taken;
  }

  int socket_ = -1;
  std::string input_;
};

}  // namespace cliqued
