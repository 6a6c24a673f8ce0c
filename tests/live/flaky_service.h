#pragma once

#include <fmt/format.h>

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "server/http/http_server.h"
#include "support/process.h"

namespace cliqued {

// Serves an edge list of numbers on loopback, in the http plugin's default shape.
class FlakyService {
 public:
  // May answer in the service's place. `earlier` counts the requests for that account so far.
  using Fault = std::function<std::optional<ServerResponse>(int account, int earlier)>;

  explicit FlakyService(const std::string& edge_file)
      : lists_(ReadLists(edge_file)),
        server_({}, [this](const ServerRequest& request, const auto& responder) {
          responder->Send(Answer(std::stoi(request.target.substr(1))));
        }) {}

  Words source() const {
    return Set({"source.plugin=http",
                fmt::format("source.url=http://127.0.0.1:{}/{{id}}", server_.port()),
                "sampling.start=0", "source.retry_delay=0.001s", "source.max_tries=2"});
  }

  const std::map<int, std::vector<int>>& lists() const { return lists_; }

  void SetFault(Fault fault) {
    const std::lock_guard lock(mutex_);
    fault_ = std::move(fault);
  }

  // The requests for each account since the last call.
  std::map<int, int> TakeRequests() {
    const std::lock_guard lock(mutex_);
    return std::exchange(requests_, {});
  }

  static ServerResponse List(const std::vector<int>& accounts) {
    return {.body = fmt::format(R"({{"friends":[{}]}})", fmt::join(accounts, ","))};
  }

 private:
  static std::map<int, std::vector<int>> ReadLists(const std::string& edge_file) {
    std::map<int, std::vector<int>> lists;
    std::istringstream lines(ReadFile(edge_file));
    for (std::string line; std::getline(lines, line);) {
      if (int one = 0, other = 0; std::istringstream(line) >> one >> other) {
        lists[one].push_back(other);
        lists[other].push_back(one);
      }
    }
    return lists;
  }

  ServerResponse Answer(int account) {
    const std::lock_guard lock(mutex_);
    const int earlier = requests_[account]++;
    if (auto response = fault_ ? fault_(account, earlier) : std::nullopt) return *response;
    return lists_.contains(account) ? List(lists_.at(account)) : ServerResponse{.status = 404};
  }

  const std::map<int, std::vector<int>> lists_;
  std::mutex mutex_;
  Fault fault_;
  std::map<int, int> requests_;
  HttpServer server_;
};

}  // namespace cliqued
