#pragma once

#include <atomic>
#include <string>

#include "fetch/mock_server.h"

namespace cliqued {

// Each of these serves TheWorld() as its service's documentation and source describe.

// Hidden accounts carry the opt-out label. Pages come short or empty with a cursor, a full last
// page has one too, and every 13th list ends in a cursor that repeats for ever.
class BlueskyMock {
 public:
  static constexpr const char* kPassword = "abcd-\"efgh";
  static std::string IdOf(int account) { return "did:plc:Q" + std::to_string(account) + "x"; }

  // With `needs_sign_in`, each access token lasts 60 requests, and a refresh token works once.
  explicit BlueskyMock(bool needs_sign_in = false);

  std::atomic<bool> revoked = false;
  std::atomic<bool> hidden_accounts_block_us = false;

 private:
  ServerResponse Answer(const ServerRequest& request);
  ServerResponse Session(const ServerRequest& request);

  bool needs_sign_in_;
  int session_ = 0;
  int uses_ = 0;

 public:
  MockServer server;
};

// Profiles state counts that are a little off. Account n is named user(n / servers), so names
// repeat across servers. One server alone also lists a remote namesake of its start account.
class MastodonMock {
 public:
  // Serves the accounts n with n % 2 == index if it gets a peer, or else all of them.
  explicit MastodonMock(int index = 0);
  void Federate(const MastodonMock& peer) { peer_ = &peer; }

  std::string IdOf(int account) const;

  std::atomic<bool> sends_links = true;

 private:
  ServerResponse Answer(const ServerRequest& request) const;
  ServerResponse Following(int account, const ServerRequest& request) const;
  std::string Profile(int account) const;
  bool IsLocal(int account) const { return peer_ == nullptr || account % 2 == index_; }
  std::string NameOf(int account) const;

  int index_;
  std::atomic<const MastodonMock*> peer_ = nullptr;

 public:
  MockServer server;
};

// Ids are above 2^53. The start account's old login redirects, and each other login that a list
// shows has since been taken by someone else. Both rate limits come as 403.
class GitHubMock {
 public:
  static std::string IdOf(int account) { return std::to_string(kFirstId + account); }

  explicit GitHubMock(bool lists_by_id = true);

 private:
  static constexpr long long kFirstId = (1LL << 53) + 1;

  ServerResponse Answer(const ServerRequest& request);
  ServerResponse Following(int account, const ServerRequest& request) const;

  bool lists_by_id_;
  int requests_ = 0;

 public:
  MockServer server;
};

}  // namespace cliqued
