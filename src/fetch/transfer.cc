#include "fetch/transfer.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <new>
#include <utility>

#include "base/log.h"
#include "fetch/text.h"
#include "fetch/url.h"
#include "text/string_util.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMaxHeaderBytes = 256 << 10;
constexpr long kMaxConnectMilliseconds = 10'000;

// curl and Python each prefer another of these variables, so all of them count.
std::string AuthoritiesNamed() {
  std::string certificates;
  for (const char* variable : {"SSL_CERT_FILE", "CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE"}) {
    const char* path = std::getenv(variable);
    if (path == nullptr) continue;
    std::ifstream in(path);
    std::string file;
    if (std::getline(in, file, '\0')) {
      if (certificates.find(file) == std::string::npos) certificates += file + '\n';
    } else if (*path != '\0') {
      LogWarning(std::string(variable) + " names " + path + ", which cannot be read");
    }
  }
  return certificates;
}

}  // namespace

Transfer::Transfer(const FetchOptions& options)
    : handle_(curl_easy_init()), max_body_bytes_(options.max_reply_bytes) {
  if (handle_ == nullptr) throw std::bad_alloc();
  const long timeout = std::max(1L, static_cast<long>(options.timeout_seconds * 1000));
  Set(CURLOPT_PRIVATE, this);
  Set(CURLOPT_NOSIGNAL, 1L);
  Set(CURLOPT_PROTOCOLS_STR, "http,https");
  Set(CURLOPT_ACCEPT_ENCODING, "");
  Set(CURLOPT_USERAGENT, options.user_agent.c_str());
  Set(CURLOPT_TIMEOUT_MS, timeout);
  Set(CURLOPT_CONNECTTIMEOUT_MS, std::min(timeout, kMaxConnectMilliseconds));
  Set(CURLOPT_PATH_AS_IS, 1L);  // An id such as ".." must not shorten the path.
  Set(CURLOPT_ERRORBUFFER, error_.data());
  if (const char* folder = std::getenv("SSL_CERT_DIR")) Set(CURLOPT_CAPATH, folder);
  static std::string authorities = AuthoritiesNamed();
  curl_blob blob{authorities.data(), authorities.size(), CURL_BLOB_NOCOPY};
  if (!authorities.empty()) Set(CURLOPT_CAINFO_BLOB, &blob);
  Set(CURLOPT_HEADERFUNCTION, OnHeader);
  Set(CURLOPT_HEADERDATA, this);
  Set(CURLOPT_WRITEFUNCTION, OnBody);
  Set(CURLOPT_WRITEDATA, this);
  Set(CURLOPT_OPENSOCKETFUNCTION, OnOpenSocket);
  Set(CURLOPT_OPENSOCKETDATA, this);
  Set(CURLOPT_PREREQFUNCTION, OnSending);
  Set(CURLOPT_PREREQDATA, this);
}

Transfer::~Transfer() {
  curl_easy_cleanup(handle_);
  curl_slist_free_all(headers_);
}

Transfer& Transfer::Of(CURL* handle) {
  Transfer* transfer = nullptr;
  curl_easy_getinfo(handle, CURLINFO_PRIVATE, &transfer);
  return *transfer;
}

void Transfer::Prepare(const Request& request, Route route,
                       std::function<void(const Reply&)> on_reply) {
  on_reply_ = std::move(on_reply);
  header_bytes_ = 0;
  public_only_ = route.public_only;
  refused_address_ = opened_socket_ = sent_ = false;

  curl_slist_free_all(std::exchange(headers_, nullptr));
  const auto append = [this](const std::vector<std::string>& lines) {
    for (const std::string& line : lines) headers_ = curl_slist_append(headers_, line.c_str());
  };
  append(request.headers);
  if (route.send_secrets) append(request.secret_headers);
  Set(CURLOPT_HTTPHEADER, headers_);
  Set(CURLOPT_URL, request.url.c_str());
  Set(CURLOPT_PROXY, route.direct ? "" : nullptr);
  if (request.body) {
    Set(CURLOPT_POSTFIELDSIZE, static_cast<long>(request.body->size()));
    Set(CURLOPT_COPYPOSTFIELDS, request.body->c_str());
  } else {
    Set(CURLOPT_HTTPGET, 1L);
  }
}

void Transfer::Finish(CURLcode result) {
  Reply reply = std::exchange(reply_, {});
  if (result == CURLE_OK) {
    long status = 0;
    curl_easy_getinfo(handle_, CURLINFO_RESPONSE_CODE, &status);
    reply.status = static_cast<int>(status);
    reply.body.reserve(reply.body.size() + kBodyPadding);
  } else if (refused_address_ && !opened_socket_) {
    reply.fault = Reply::Fault::kPrivateAddress;
    reply.fault_cause = "its address is private; source.allow_private_addresses would permit it";
  } else {
    reply.fault = sent_ ? Reply::Fault::kBroken : Reply::Fault::kUnreachable;
    if (reply.fault_cause.empty()) {
      reply.fault_cause = error_[0] != '\0' ? Shown(error_.data()) : curl_easy_strerror(result);
    }
  }
  std::exchange(on_reply_, nullptr)(reply);
}

std::size_t Transfer::OnHeader(char* data, std::size_t, std::size_t size, void* transfer) {
  Transfer& self = *static_cast<Transfer*>(transfer);
  self.header_bytes_ += size;
  if (self.header_bytes_ > kMaxHeaderBytes) {
    self.reply_.fault_cause = "the reply's headers are larger than 256 KiB";
    return 0;
  }
  std::string_view line(data, size);
  line = line.substr(0, line.find_first_of("\r\n"));
  if (line.starts_with("HTTP/")) {
    self.reply_.headers.clear();  // Those were a proxy's, or an interim reply's.
  } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
    self.reply_.headers.emplace_back(Lower(line.substr(0, colon)), Trim(line.substr(colon + 1)));
  }
  return size;
}

std::size_t Transfer::OnBody(char* data, std::size_t, std::size_t size, void* transfer) {
  Transfer& self = *static_cast<Transfer*>(transfer);
  std::string& body = self.reply_.body;
  if (body.size() + size > self.max_body_bytes_) {
    self.reply_.fault_cause = "the reply is larger than source.max_reply_bytes";
    return 0;
  }
  body.reserve(body.size() + size + kBodyPadding);
  body.append(data, size);
  return size;
}

// The address is checked here, after the name is resolved, so that no DNS answer gets around it.
curl_socket_t Transfer::OnOpenSocket(void* transfer, curlsocktype, curl_sockaddr* address) {
  Transfer& self = *static_cast<Transfer*>(transfer);
  if (self.public_only_ && !IsPublicAddress(address->addr)) {
    self.refused_address_ = true;
    return CURL_SOCKET_BAD;
  }
  self.opened_socket_ = true;
  return socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
}

// libcurl repeats a request whose reused connection dies. That one would escape the budget.
int Transfer::OnSending(void* transfer, char*, char*, int, int) {
  Transfer& self = *static_cast<Transfer*>(transfer);
  if (!std::exchange(self.sent_, true)) return CURL_PREREQFUNC_OK;
  self.reply_.fault_cause = "the connection was dropped";
  return CURL_PREREQFUNC_ABORT;
}

}  // namespace cliqued::fetch
