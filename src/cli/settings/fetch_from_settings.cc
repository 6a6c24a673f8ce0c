#include "cli/settings/fetch_from_settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <string_view>

#include "base/hash.h"
#include "base/log.h"
#include "cli/settings/settings.h"
#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"
#include "crawl/stored/scopes.h"

namespace cliqued {
namespace {

// What holds for a network unless the user says otherwise.
struct Manners {
  double requests_per_second = 0;
  std::size_t connections = 16;
  double retry_delay_seconds = 0.1;
  std::size_t max_neighbors = 0;
};

Manners MannersOf(const std::string& plugin) {
  if (plugin == "bluesky") return {10, 8, 1, 5000};
  if (plugin == "mastodon") return {1, 4, 1, 5000};
  if (plugin == "github") return {10, 1, 1, 5000};
  return {};
}

std::size_t MaxNeighbors(const Settings& settings) {
  return settings.OptionalInteger("source.max_neighbors")
      .value_or(MannersOf(settings.Text("source.plugin")).max_neighbors);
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
  const bool is_public_network = MannersOf(settings.Text("source.plugin")).requests_per_second > 0;
  if (contact.empty() && is_public_network) {
    LogWarning("set source.contact, so that the server's operators can reach you");
  }
  return "cliqued/" CLIQUED_VERSION + (contact.empty() ? "" : " (" + contact + ")");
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
  }
  for (const std::string& table : {settings.Text("source.plugin"), std::string("options")}) {
    for (const auto& [name, value] : settings.Table("source." + table)) {
      if (!value.empty()) values[fmt::format("{}.{}", table, name)] = value;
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
  const std::string plugin = settings.Text("source.plugin");
  const Manners manners = MannersOf(plugin);
  return {
      .plugin = plugin,
      .plugin_settings = PluginSettingsFrom(settings),
      .token = TokenFrom(settings),
      .user_agent = UserAgentFrom(settings),
      .names_file = settings.OptionalText("source.names_file").value_or(""),
      .connections = settings.OptionalInteger("source.connections").value_or(manners.connections),
      .requests_per_second = settings.OptionalNumber("source.requests_per_second")
                                 .value_or(manners.requests_per_second),
      .max_neighbors = MaxNeighbors(settings),
      .max_reply_bytes = settings.Integer("source.max_reply_bytes"),
      .timeout_seconds = SecondsOf(settings, "source.timeout"),
      .retry_delay_seconds = settings.Has("source.retry_delay")
                                 ? SecondsOf(settings, "source.retry_delay")
                                 : manners.retry_delay_seconds,
      .max_tries = static_cast<int>(settings.Integer("source.max_tries")),
      .allow_private_addresses = settings.Bool("source.allow_private_addresses"),
      .session_folder = SessionFolder()};
}

std::map<std::string, std::string> SampleDefiningSourceSettings(const Settings& settings) {
  // A plugin may move, as it does in an upgrade.
  std::map<std::string, std::string> values = {
      {"source.plugin", std::filesystem::path(settings.Text("source.plugin")).stem()},
      {"source.max_neighbors", std::to_string(MaxNeighbors(settings))}};
  std::string masked;
  for (const auto& [name, value] : PluginSettingsFrom(settings)) {
    if (name == "url") {
      values["source.url"] = WithoutSecrets(value, masked);
    } else if (name.starts_with("options.") && LooksSecret(name)) {
      NoteMasked(name, value, masked);
    } else if (name == "bluesky.identifier") {
      values["source." + name] = "set";  // Signing in changes who is visible.
    } else if (!LooksSecret(name) && name != "http.name" &&
               value != FindKey("source." + name).default_value) {
      values["source." + name] = value;
    }
  }
  if (!masked.empty()) values[kMaskedSettings] = masked;
  return values;
}

}  // namespace cliqued
