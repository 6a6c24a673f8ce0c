#include "fetch/mock_server.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "fetch/world.h"

namespace cliqued {

MockServer::MockServer(Api api)
    : api_(std::move(api)),
      server_({.max_request_bytes = 64 << 10},
              [this](const ServerRequest& request, const auto& responder) {
                const std::lock_guard lock(mutex_);
                requests_.push_back(request);
                if (fault_ && fault_(static_cast<int>(requests_.size()), request, responder))
                  return;
                responder->Send(api_(request));
              }) {}

void MockServer::SetFault(Fault fault) {
  const std::lock_guard lock(mutex_);
  fault_ = std::move(fault);
}

std::vector<ServerRequest> MockServer::Requests() const {
  const std::lock_guard lock(mutex_);
  return requests_;
}

int MockServer::Count(std::string_view part) const {
  const std::lock_guard lock(mutex_);
  return static_cast<int>(std::ranges::count_if(requests_, [part](const ServerRequest& request) {
    return request.target.find(part) != std::string::npos;
  }));
}

bool Respond(const std::shared_ptr<Responder>& responder, ServerResponse response) {
  responder->Send(std::move(response));
  return true;
}

bool RespondRaw(const std::shared_ptr<Responder>& responder, std::string bytes) {
  responder->Write(std::make_shared<const std::string>(std::move(bytes)));
  return true;
}

ServerResponse HtmlError(int status) {
  return {.status = status, .content_type = "text/html", .body = "<html><h1>Sorry</h1></html>"};
}

ServerResponse PlainApi(const ServerRequest& request) {
  const int account = static_cast<int>(NumberAfter(request.target, "/users/"));
  if (account < 0 || account >= World::kAccounts || World::Gone(account)) {
    return {.status = account % 2 == 0 ? 410 : 404};
  }
  if (World::Hidden(account)) return {.status = 403};
  const std::vector<int>& list = TheWorld().Follows(account);
  const std::size_t first = std::stoul(request.Query("cursor").value_or("0"));
  const std::size_t end = std::min(first + kPlainPage, list.size());
  return {.body = fmt::format(
              R"({{"name":"Zoë Doe","attribute":{},"count":{},"friends":[{}],"next":{}}})",
              World::Year(account), list.size(),
              fmt::join(list.data() + first, list.data() + end, ","),
              end < list.size() ? std::to_string(end) : "null")};
}

long long NumberAfter(std::string_view text, std::string_view marker) {
  long long number = -1;
  if (const std::size_t at = text.find(marker); at != std::string_view::npos) {
    std::from_chars(text.data() + at + marker.size(), text.data() + text.size(), number);
  }
  return number;
}

}  // namespace cliqued
