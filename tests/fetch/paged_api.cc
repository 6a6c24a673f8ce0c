#include "fetch/paged_api.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "fetch/world.h"

namespace cliqued {

ServerResponse PagedApi::operator()(const ServerRequest& request) const {
  const int account = static_cast<int>(NumberAfter(request.target, "/users/"));
  if (account < 0 || account >= World::kAccounts || World::Gone(account)) return {.status = 404};
  if (World::Hidden(account)) return {.status = 403};
  const std::vector<int>& list = TheWorld().Follows(account);
  const std::size_t length = std::min(list.size(), most);

  std::size_t first = std::stoul(request.Query("from").value_or("0"));
  if (const auto page = request.Query("page")) first = (std::stoul(*page) - 1) * kPage;
  if (first >= length && paging == Paging::kNumberWithoutEmptyPages) {
    return {.status = 400, .body = R"({"error":6,"message":"no such page"})"};
  }
  const std::size_t asked_from = first;
  if (first >= length && first > 0) {
    if (paging == Paging::kNumberRefusedPastTheLast) return {.status = 404};
    if (paging == Paging::kNumberRepeatingTheLast) first = (length - 1) / kPage * kPage;
  }
  first = std::min(first, length);
  const std::size_t end = std::min(first + kPage, length);

  ServerResponse response;
  std::string rest =
      fmt::format(R"("friends":[{}])", fmt::join(list.data() + first, list.data() + end, ","));
  if (untidy && end - first == 1) rest = fmt::format(R"("friends":{{"id":{}}})", list[first]);
  if (untidy && length == 7 && end > first) rest.insert(rest.size() - 1, ",null");
  if (paging == Paging::kCursorBackToTheFirst) {
    rest += end < length ? fmt::format(R"(,"next":{})", end) : R"(,"next":"00")";
  } else if (paging == Paging::kCursorsWithoutEnd) {
    rest += fmt::format(R"(,"next":{})", asked_from + kPage);
  } else if (paging == Paging::kCursorEndingInZero) {
    rest += fmt::format(R"(,"next":{})", end < length ? end : 0);
  } else if (paging == Paging::kTokenWithoutEmptyArrays) {
    if (end == first) rest = R"("meta":{"result_count":0})";
    if (end - first == kPage) rest += fmt::format(R"(,"next":"{}")", end);
  } else if (paging == Paging::kLinkToInnerHost && end < length) {
    // Were it followed as it is, the guard on private addresses would refuse it.
    const std::string host = request.Header("Host").value_or("");
    response.headers.emplace_back("Link",
                                  fmt::format(R"(<http://localhost{}{}?from={}>; rel="next")",
                                              host.substr(host.find(':')), request.Path(), end));
  }
  if (states_total) response.headers.emplace_back("X-Total-Count", std::to_string(list.size()));
  response.body =
      fmt::format(R"({{"about":"{}","attribute":{},{}}})", description, World::Year(account), rest);
  return response;
}

std::map<std::string, std::string> PagedApi::Settings(const MockServer& server) const {
  std::string url = server.url() + "/users/{id}/friends";
  if (paging >= Paging::kNumber && paging < Paging::kOffset) url += "?page={page}";
  if (paging == Paging::kOffset) url += "?from={offset}";
  return {{"url", url}, {"http.cursor_parameter", "from"}};
}

}  // namespace cliqued
