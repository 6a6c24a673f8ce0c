#include "cli/settings/fetch_from_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <set>
#include <string_view>

#include "base/hash.h"
#include "base/log.h"
#include "cli/settings/settings.h"
#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"
#include "crawl/stored/scopes.h"
#include "fetch/url.h"
#include "text/string_util.h"

namespace cliqued {
namespace {

constexpr std::string_view kHeaders = "source.http.headers";

NetworkDefaults DefaultsOf(const Settings& settings) {
  return LimitsOf({.plugin = settings.Text("source.plugin")});
}

double SecondsOf(const Settings& settings, std::string_view key) {
  return std::chrono::duration<double>(settings.Duration(key)).count();
}

bool HasControls(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char byte) { return byte < 0x20 || byte == 0x7f; });
}

std::string ReadToken(const std::string& path) {
  const std::string text = ReadText(path);
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string::npos) return {};
  std::string token = text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
  if (HasControls(token) || token.size() > 16384) {
    throw InputError(path + ": a token file must hold the token alone, on one line");
  }
  return token.starts_with("Bearer ") ? token.substr(7) : token;
}

std::string TokenFrom(const Settings& settings) {
  if (const auto path = settings.OptionalText("source.token_file")) {
    std::string token = ReadToken(*path);
    if (token.empty()) settings.Reject("source.token_file", "names a file that is empty");
    return token;
  }
  const char* credentials = std::getenv("CREDENTIALS_DIRECTORY");
  if (credentials == nullptr) return {};
  const std::string path = std::string(credentials) + "/token";
  return std::filesystem::exists(path) ? ReadToken(path) : "";
}

std::string UserAgentFrom(const Settings& settings) {
  const std::string contact = settings.OptionalText("source.contact").value_or("");
  if (HasControls(contact)) settings.Reject("source.contact", "must be one line of text");
  const bool is_public_network = DefaultsOf(settings).requests_per_second > 0;
  if (contact.empty() && is_public_network) {
    LogWarning("set source.contact, so that the server's operators can reach you");
  }
  return "cliqued/" CLIQUED_VERSION + (contact.empty() ? "" : " (" + contact + ")");
}

std::map<std::string, std::string> HeadersFrom(const Settings& settings) {
  std::map<std::string, std::string> headers = settings.Table(kHeaders);
  for (const auto& [name, value] : headers) {
    const auto fits_name = [](unsigned char byte) {
      return std::isalnum(byte) != 0 || byte == '-' || byte == '_';
    };
    if (!std::ranges::all_of(name, fits_name) || HasControls(value)) {
      settings.Reject(fmt::format("{}.{}", kHeaders, name),
                      "must be a header's name, with one line of text");
    }
  }
  return headers;
}

// People also write a server as its URL.
std::vector<std::string> AllowedServersFrom(const Settings& settings) {
  std::set<std::string> servers;
  for (const std::string& server : settings.List("source.allowed_servers")) {
    const std::optional<std::string> origin =
        fetch::OriginOf(server.find("://") == std::string::npos ? "https://" + server : server);
    if (!origin)
      settings.Reject("source.allowed_servers", "has " + Quote(server) + ", which is no host name");
    servers.insert(fetch::HostName(*origin));
  }
  return {servers.begin(), servers.end()};
}

std::string SessionFolder() {
  for (const auto& [variable, below] : {std::pair{"CACHE_DIRECTORY", ""},
                                        {"XDG_CACHE_HOME", "/cliqued"},
                                        {"HOME", "/.cache/cliqued"}}) {
    const char* value = std::getenv(variable);
    const std::string folders = value == nullptr ? "" : value;
    if (folders.starts_with('/')) return folders.substr(0, folders.find(':')) + below;
  }
  return {};
}

// The settings that a plugin is shown. With a table, source.attribute is its column.
std::map<std::string, std::string> PluginSettingsFrom(const Settings& settings) {
  std::map<std::string, std::string> values;
  if (settings.Has("source.url")) values["url"] = settings.Text("source.url");
  if (settings.Has("source.attribute") && !settings.Has("source.attributes")) {
    values["attribute"] = settings.Text("source.attribute");
    std::vector<std::string> all = settings.List("source.attribute");
    if (settings.Has("estimate.within")) all.push_back(settings.Text("estimate.within"));
    if (all.size() > 1) values["attributes"] = fmt::to_string(fmt::join(all, "\n"));
  }
  for (const std::string& table : {DefaultsOf(settings).name, std::string("options")}) {
    for (const auto& [name, value] : settings.Table("source." + table)) {
      const std::string key = fmt::format("{}.{}", table, name);
      if (!value.empty() && !key.starts_with("http.headers.")) values[key] = value;
    }
  }
  return values;
}

std::string LettersOf(std::string name) {
  std::erase_if(name, [](unsigned char c) { return std::isalpha(c) == 0; });
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  return name;
}

bool HasAny(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](auto word) { return name.find(word) != name.npos; });
}

// Its value is not stored.
bool LooksSecret(std::string name) {
  std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
  return HasAny(name, {"key", "token", "secret", "pass"});
}

// Its value may change, unlike that of "keyword" or "project_key".
bool IsCredential(const std::string& name) {
  const std::string letters = LettersOf(name.substr(name.rfind('.') + 1));
  if (letters == "key" || letters == "pass" || letters.ends_with("token") ||
      letters.ends_with("secret") || HasAny(letters, {"passw", "passphrase", "passcode"})) {
    return true;
  }
  return HasAny(letters, {"apikey", "appkey", "applicationkey", "accesskey", "accesstoken",
                          "authkey", "secretkey", "privatekey", "clientkey", "consumerkey",
                          "sessionkey", "subscriptionkey", "licensekey", "userkey", "devkey",
                          "developerkey", "servicekey"});
}

// Adds to `masked` a short hash, which shows a change and does not give the value away.
void NoteMasked(const std::string& name, std::string_view value, std::string& masked) {
  if (IsCredential(name)) return;
  masked +=
      fmt::format("{}{} #{:06x}", masked.empty() ? "" : ", ", name, Mix(HashText(value)) >> 40);
}

std::string WithoutSecrets(const std::string& url, std::string& masked) {
  std::size_t at = url.find('?');
  std::string shown = url.substr(0, at);
  while (at != std::string::npos) {
    const std::size_t next = url.find('&', at + 1);
    const std::string parameter = url.substr(at, next - at);
    const std::string name = parameter.substr(0, parameter.find('='));
    shown += LooksSecret(name) ? name + "=..." : parameter;
    if (LooksSecret(name)) NoteMasked(name.substr(1), parameter.substr(name.size()), masked);
    at = next;
  }
  const std::size_t host = shown.find("//") + 2;
  const std::size_t user_end = shown.substr(0, shown.find('/', host)).rfind('@');
  if (user_end != std::string::npos && user_end >= host) shown.erase(host, user_end + 1 - host);
  return shown.substr(0, shown.find_last_not_of('/') + 1);
}

}  // namespace

FetchOptions FetchOptionsFromSettings(const Settings& settings) {
  FetchOptions options = {
      .plugin = settings.Text("source.plugin"),
      .plugin_settings = PluginSettingsFrom(settings),
      .token = TokenFrom(settings),
      .user_agent = UserAgentFrom(settings),
      .names_file = settings.OptionalText("source.names_file").value_or(""),
      .connections = settings.OptionalInteger("source.connections"),
      .requests_per_second = settings.OptionalNumber("source.requests_per_second"),
      .max_neighbors = settings.OptionalInteger("source.max_neighbors"),
      .max_reply_bytes = settings.Integer("source.max_reply_bytes"),
      .timeout_seconds = SecondsOf(settings, "source.timeout"),
      .max_tries = static_cast<int>(settings.Integer("source.max_tries")),
      .allow_private_addresses = settings.Bool("source.allow_private_addresses"),
      .session_folder = SessionFolder(),
      .headers = HeadersFrom(settings),
      .allowed_servers = AllowedServersFrom(settings)};
  if (settings.Has("source.retry_delay")) {
    options.retry_delay_seconds = SecondsOf(settings, "source.retry_delay");
  }
  return options;
}

FrameKind FrameOfferedBy(const Settings& settings) {
  return FrameOfferedBy(FetchOptions{.plugin = settings.Text("source.plugin"),
                                     .plugin_settings = PluginSettingsFrom(settings),
                                     .token = TokenFrom(settings)});
}

std::map<std::string, std::string> SampleDefiningSourceSettings(const Settings& settings) {
  // A plugin may move, as it does in an upgrade.
  const NetworkDefaults defaults = DefaultsOf(settings);
  std::map<std::string, std::string> values = {
      {"source.plugin", defaults.name},
      {"source.max_neighbors",
       std::to_string(
           settings.OptionalInteger("source.max_neighbors").value_or(defaults.max_neighbors))}};
  if (const std::vector<std::string> servers = AllowedServersFrom(settings); !servers.empty()) {
    values["source.allowed_servers"] = fmt::format("[{}]", fmt::join(servers, ", "));
  }
  std::string masked;
  for (const auto& [name, value] : PluginSettingsFrom(settings)) {
    if (name == "url") {
      values["source.url"] = WithoutSecrets(value, masked);
    } else if (name.starts_with("options.") && LooksSecret(name)) {
      NoteMasked(name, value, masked);
    } else if (name == "bluesky.identifier") {
      values["source." + name] = "set";  // Signing in changes who is visible.
    } else if (!LooksSecret(name) && name != "http.name" && name != "bluesky.relay" &&
               !name.starts_with("http.attributes.") &&
               value != FindKey("source." + name).default_value) {
      values["source." + name] = value;
    }
  }
  if (!masked.empty()) values[kMaskedSettings] = masked;
  return values;
}

}  // namespace cliqued
