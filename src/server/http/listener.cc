#include "server/http/listener.h"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <memory>
#include <system_error>

#include "cliqued/base/error.h"

namespace cliqued {
namespace {

constexpr std::size_t kMaxPathBytes = sizeof(sockaddr_un::sun_path) - 1;
constexpr mode_t kOwnerAndGroup = 0660;

int OpenSocket(int family) { return socket(family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0); }

// Closes `descriptor` and throws for the failure in errno.
[[noreturn]] void FailToListen(int descriptor, const std::string& where) {
  const int cause = errno;
  close(descriptor);
  const std::string message =
      "cannot listen on " + where + ": " + std::generic_category().message(cause);
  if (cause == EADDRINUSE) throw Error(message);
  throw InputError(message);
}

// Removes a socket that a dead server left, and nothing else.
void RemoveStaleSocket(const std::string& path, const sockaddr_un& address) {
  struct stat file {};
  if (lstat(path.c_str(), &file) != 0) return;
  if (!S_ISSOCK(file.st_mode)) {
    throw InputError("cannot listen on " + path + ": it exists and is not a socket");
  }
  const int probe = OpenSocket(AF_UNIX);
  const bool stale =
      connect(probe, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 &&
      errno == ECONNREFUSED;
  close(probe);
  if (!stale) throw Error("cannot listen on " + path + ": the socket is in use by another process");
  unlink(path.c_str());
}

}  // namespace

void CheckSocketPath(const std::string& path) {
  if (path.empty() || path.find('\0') != std::string::npos) {
    throw InputError("a socket path must not be empty or hold a NUL");
  }
  if (path.size() > kMaxPathBytes) {
    throw InputError("the socket path " + path + " is too long: " + std::to_string(path.size()) +
                     " bytes, and the system allows " + std::to_string(kMaxPathBytes));
  }
}

Listener::Listener(const HttpServerOptions& options) {
  if (options.socket_path.empty()) {
    ListenOnPort(options.host, options.port);
  } else {
    ListenOnPath(options.socket_path);
  }
}

Listener::~Listener() {
  struct stat file {};
  if (lstat(file_.c_str(), &file) == 0 && file.st_ino == inode_) unlink(file_.c_str());
}

void Listener::ListenOnPath(const std::string& path) {
  CheckSocketPath(path);
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(address.sun_path, kMaxPathBytes);
  RemoveStaleSocket(path, address);
  family_ = AF_UNIX;
  descriptor_ = OpenSocket(family_);
  struct stat file {};
  // Nobody can connect before listen(), so the mode is right for the first client.
  if (bind(descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      chmod(path.c_str(), kOwnerAndGroup) != 0 || lstat(path.c_str(), &file) != 0 ||
      listen(descriptor_, SOMAXCONN) != 0) {
    FailToListen(descriptor_, path);
  }
  file_ = std::filesystem::absolute(path);
  inode_ = file.st_ino;
}

void Listener::ListenOnPort(const std::string& host, std::uint16_t port) {
  const std::string service = std::to_string(port);
  const std::string where = host + ":" + service;
  const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int failure = getaddrinfo(host.c_str(), service.c_str(), &hints, &found)) {
    throw InputError("cannot listen on " + where + ": " + gai_strerror(failure));
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> addresses(found, freeaddrinfo);
  // Of a name with both kinds of address, IPv4 is the one that every client tries.
  const addrinfo* chosen = found;
  while (chosen != nullptr && chosen->ai_family != AF_INET) chosen = chosen->ai_next;
  if (chosen == nullptr) chosen = found;

  family_ = chosen->ai_family;
  descriptor_ = OpenSocket(family_);
  const int on = 1;
  sockaddr_in6 bound{};  // Large enough for either family, and the port is in the same place.
  socklen_t length = sizeof bound;
  if (setsockopt(descriptor_, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
      bind(descriptor_, chosen->ai_addr, chosen->ai_addrlen) != 0 ||
      listen(descriptor_, SOMAXCONN) != 0 ||
      getsockname(descriptor_, reinterpret_cast<sockaddr*>(&bound), &length) != 0) {
    FailToListen(descriptor_, where);
  }
  port_ = ntohs(bound.sin6_port);
}

}  // namespace cliqued
