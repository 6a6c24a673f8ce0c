#include "support/sockets.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <stdexcept>

namespace cliqued {
namespace {

sockaddr_in Address(int port) {
  return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

sockaddr_un Address(const std::string& path) {
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(address.sun_path, sizeof address.sun_path - 1);
  return address;
}

class Connection {
 public:
  template <typename Address>
  explicit Connection(const Address& address) {
    const auto* generic = reinterpret_cast<const sockaddr*>(&address);
    descriptor_ = socket(generic->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    connected_ = connect(descriptor_, generic, sizeof address) == 0;
  }
  ~Connection() { close(descriptor_); }

  bool connected() const { return connected_; }

  HttpReply Ask(std::string_view method, std::string_view target, const std::string& host) const {
    const std::string line = std::string(method) + " " + std::string(target);
    const std::string request =
        line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
    send(descriptor_, request.data(), request.size(), MSG_NOSIGNAL);
    std::string reply;
    std::array<char, 65536> buffer;
    for (ssize_t size = 0; (size = read(descriptor_, buffer.data(), buffer.size())) > 0;) {
      reply.append(buffer.data(), size);
    }
    const std::size_t end = reply.find("\r\n\r\n");
    if (end == std::string::npos) throw std::runtime_error("no reply to " + line);
    return {std::stoi(reply.substr(reply.find(' '))), reply.substr(0, end), reply.substr(end + 4)};
  }

 private:
  int descriptor_;
  bool connected_;
};

}  // namespace

int FreePort() {
  const int descriptor = socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address = Address(0);
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  const bool bound =
      bind(descriptor, generic, size) == 0 && getsockname(descriptor, generic, &size) == 0;
  close(descriptor);
  if (!bound) throw std::runtime_error("no free port");
  return ntohs(address.sin_port);
}

bool Listens(int port) { return Connection(Address(port)).connected(); }

bool Listens(const std::string& socket_path) {
  return Connection(Address(socket_path)).connected();
}

HttpReply Http(const std::string& socket_path, std::string_view method, std::string_view target) {
  return Connection(Address(socket_path)).Ask(method, target, "localhost");
}

HttpReply Http(int port, std::string_view method, std::string_view target) {
  return Connection(Address(port)).Ask(method, target, "127.0.0.1:" + std::to_string(port));
}

}  // namespace cliqued
