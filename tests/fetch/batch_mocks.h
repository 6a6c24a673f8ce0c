#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "fetch/follow_network.h"
#include "fetch/graphql_query.h"
#include "fetch/mock_server.h"

namespace cliqued {

// GitHub's REST and GraphQL routes over a FollowNetwork. Only REST lists organizations.
class GitHubBatchMock {
 public:
  enum class Fault : std::uint8_t { kNone, kNoGraphQl, kTimeOuts, kPartialData, kSecondaryLimit };

  explicit GitHubBatchMock(const FollowNetwork& network, Fault fault = Fault::kNone);

  std::atomic<long> points = 0;
  std::atomic<long> pages = 0;  // Asked for through GraphQL.
  std::atomic<int> invalid_queries = 0;

 private:
  ServerResponse Rest(const ServerRequest& request) const;
  ServerResponse GraphQl(const ServerRequest& request);
  void WriteUser(std::uint64_t user, const std::vector<GraphQlField>& fields,
                 std::string& out) const;
  void WriteFollowing(std::uint64_t user, const GraphQlField& following, std::string& out) const;

  const FollowNetwork& network_;
  Fault fault_;
  int queries_ = 0;

 public:
  MockServer server;
};

// Bluesky over a FollowNetwork. Lists leave out the accounts that are not users, and pairs of which
// one blocks the other. Counts and relationships do not.
class BlueskyBatchMock {
 public:
  static std::string IdOf(std::uint64_t account) { return "did:plc:" + std::to_string(account); }

  static bool Blocked(std::uint64_t one, std::uint64_t other);

  // With no prefix, ids are plain numbers, so that a range can stand for the frame.
  explicit BlueskyBatchMock(const FollowNetwork& network, std::string prefix = "did:plc:");

 private:
  ServerResponse Answer(const ServerRequest& request) const;
  ServerResponse Follows(std::uint64_t actor, const ServerRequest& request) const;
  std::string DidOf(std::uint64_t account) const { return prefix_ + std::to_string(account); }
  std::string ProfileOf(std::uint64_t user) const;

  const FollowNetwork& network_;
  std::string prefix_;

 public:
  MockServer server;
};

}  // namespace cliqued
