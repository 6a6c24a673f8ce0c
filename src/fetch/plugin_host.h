#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fetch/fetcher.h"
#include "fetch/message.h"
#include "fetch/plugin_library.h"
#include "fetch/session_file.h"

namespace cliqued::fetch {

inline constexpr std::size_t kMostIdBytesOfList = std::size_t{64} << 20;

// What one reply adds to a list.
struct Page {
  std::vector<std::string> ids;
  std::string cursor;
  std::string attribute;
  Attributes attributes;
  std::string name;
  std::uint64_t min_length = 0;
  std::optional<std::uint64_t> stated_length;
  std::uint64_t skipped = 0;  // Entries that are not among the ids.
};

// What a member of a batch is asked.
struct Question {
  int task = 0;
  std::string_view account;
  std::string_view cursor;
};

// All that a plugin said in one call.
struct Answer {
  int verdict = CLIQUED_RETRY;
  std::string message;  // Fit to show: printable, and without secrets.
  Request request;
  Page page;
  std::vector<std::pair<std::size_t, std::string>> hints;  // By index into page.ids.
  std::optional<double> wait_seconds;
  std::optional<std::string> group;  // Of the batch that it may join.
  std::vector<Answer> members;
  std::string other_id;
  decltype(FramePage::id_range) id_range;
  std::vector<std::pair<std::string, std::uint64_t>> frame_parts;  // Each with its requests.
};

// An open plugin, behind C++ types.
class PluginHost {
 public:
  // Throws InputError if the plugin cannot be loaded or refuses its settings.
  explicit PluginHost(const FetchOptions& options);
  ~PluginHost();
  PluginHost(const PluginHost&) = delete;
  PluginHost& operator=(const PluginHost&) = delete;

  const NetworkDefaults& limits() const { return limits_; }
  // The most ids of a list, since each costs a draw some hundred bytes. A higher cap raises it.
  std::size_t most_ids() const {
    return std::clamp<std::size_t>(limits_.max_neighbors, 1'000'000, 10'000'000);
  }
  FrameKind frame() const { return frame_; }
  // The origin of the service, to which secrets belong.
  const std::string& home() const { return home_; }
  // Those that the service documents, by route.
  const std::map<std::string, FetchStatus::Allowance>& allowances() const { return allowances_; }
  double reset_margin_seconds() const { return reset_margin_seconds_; }
  std::size_t most_of_batch() const { return most_of_batch_; }
  bool Offers(int check) const { return checks_.contains(check) && most_of_batch_ > 0; }

  Answer Describe(int task, const std::string& account, const std::string& cursor,
                  const std::vector<Question>& members = {});
  Answer Read(int task, const std::string& account, const std::string& cursor,
              const std::string& url, const Reply& reply,
              const std::vector<Question>& members = {});

 private:
  struct Call;

  void RememberSecret(std::string_view secret);
  std::string FitToShow(std::string message) const;

  PluginLibrary library_;
  SessionFile session_;
  NetworkDefaults limits_;
  std::map<std::string, std::string> headers_;
  decltype(FetchOptions::excluded) excluded_;
  std::map<std::string, std::string> settings_;
  std::deque<std::string> secrets_;  // The user's own, and then the plugin's latest.
  std::size_t own_secrets_ = 0;
  std::string home_;
  std::map<std::string, FetchStatus::Allowance> allowances_;
  double reset_margin_seconds_ = 0;
  std::size_t most_of_batch_ = 0;
  std::set<int> checks_;
  FrameKind frame_ = FrameKind::kNone;
  void* instance_ = nullptr;
};

}  // namespace cliqued::fetch
