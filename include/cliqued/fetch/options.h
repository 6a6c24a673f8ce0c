#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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

  // Those that are empty take the plugin's NetworkDefaults.
  std::optional<std::size_t> connections;
  std::optional<double> requests_per_second;  // For each host; 0 for no limit of our own.
  std::uint64_t max_requests = 0;  // Over the whole crawl, never exceeded; 0 for no budget.
  std::optional<std::size_t> max_neighbors;             // 0 for no cap.
  std::size_t max_reply_bytes = std::size_t{64} << 20;  // After decompression.
  double timeout_seconds = 30;
  // The first wait after a failure. Later ones double, up to 3,000 times this.
  std::optional<double> retry_delay_seconds;
  // Failures of one page, while other accounts work, after which its account is kFailed.
  int max_tries = 10;
  // Whether hosts other than the configured one may have private or loopback addresses.
  bool allow_private_addresses = false;
  // Where a plugin's session is kept between runs, for its owner alone. Empty to keep none.
  std::string session_folder;
  std::size_t max_categories = 0;  // For an attribute that nobody asked for; 0 for no such limit.
  // More headers for each request to the service, by name. They are kept as secret as the token.
  std::map<std::string, std::string> headers;
  // The only hosts that may be asked besides the service's own. Empty to allow any.
  std::vector<std::string> allowed_servers;
  // Ids that are dropped from every reply as it is read. May be empty.
  std::function<bool(std::string_view id)> excluded;
};

// What a plugin declares for its network.
struct NetworkDefaults {
  std::string name;
  double requests_per_second = 0;
  std::size_t connections = 16;
  double retry_delay_seconds = 0.1;
  std::size_t max_neighbors = 0;
};

// The defaults of the options' plugin, with each that the options set in its place. Throws
// InputError if the plugin cannot be loaded.
NetworkDefaults LimitsOf(const FetchOptions& options);

}  // namespace cliqued
