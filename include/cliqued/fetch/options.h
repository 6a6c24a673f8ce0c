#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

namespace cliqued {

// The category of the accounts that come after FetchOptions::max_categories.
inline constexpr const char* kSurplusCategory = "(too many values)";

struct FetchOptions {
  // The name of a plugin that comes with cliqued, or the path of a shared object.
  std::string plugin = "http";
  // What the plugin may ask for, named as under `source.`: "url", "http.neighbors" and so on.
  std::map<std::string, std::string> plugin_settings;
  std::string token;
  std::string user_agent = "cliqued";
  // A CSV file to which each account's first name is added. Empty to keep no names.
  std::string names_file;

  std::size_t connections = 16;
  double requests_per_second = 0;  // For each host; 0 for no limit of our own.
  std::uint64_t max_requests = 0;  // Over the whole crawl, never exceeded; 0 for no budget.
  std::size_t max_neighbors = 0;   // 0 for no cap.
  std::size_t max_reply_bytes = std::size_t{64} << 20;  // After decompression.
  double timeout_seconds = 30;
  // The first wait after a failure. Later ones double, up to 3,000 times this.
  double retry_delay_seconds = 0.1;
  // Failures of one page, while other accounts work, after which its account is kFailed.
  int max_tries = 10;
  // Whether hosts other than the configured one may have private or loopback addresses.
  bool allow_private_addresses = false;
  // Where a plugin's session is kept between runs, for its owner alone. Empty to keep none.
  std::string session_folder;
  std::size_t max_categories = 0;  // For an attribute that nobody asked for; 0 for no such limit.
};

}  // namespace cliqued
