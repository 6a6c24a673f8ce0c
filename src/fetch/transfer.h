#pragma once

#include <curl/curl.h>

#include <array>
#include <cstddef>
#include <functional>
#include <string_view>

#include "cliqued/fetch/options.h"
#include "fetch/message.h"
#include "fetch/transport.h"

namespace cliqued::fetch {

// A libcurl easy handle and the reply that it collects. It serves one request after another.
class Transfer {
 public:
  explicit Transfer(const FetchOptions& options);
  ~Transfer();
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;

  static Transfer& Of(CURL* handle);
  CURL* handle() const { return handle_; }

  void Prepare(const Request& request, Route route, std::function<void(const Reply&)> on_reply);
  // Calls on_reply.
  void Finish(CURLcode result);

 private:
  static std::size_t OnHeader(char* data, std::size_t, std::size_t size, void* transfer);
  static std::size_t OnBody(char* data, std::size_t, std::size_t size, void* transfer);
  static curl_socket_t OnOpenSocket(void* transfer, curlsocktype, curl_sockaddr* address);
  static int OnSending(void* transfer, char*, char*, int, int);

  template <typename Value>
  void Set(CURLoption option, Value value) {
    curl_easy_setopt(handle_, option, value);
  }

  CURL* handle_;
  curl_slist* headers_ = nullptr;
  std::size_t max_body_bytes_;
  std::function<void(const Reply&)> on_reply_;
  Reply reply_;
  std::array<char, CURL_ERROR_SIZE> error_{};
  std::size_t header_bytes_ = 0;
  bool public_only_ = false;
  bool refused_address_ = false;
  bool opened_socket_ = false;
  bool sent_ = false;
};

}  // namespace cliqued::fetch
