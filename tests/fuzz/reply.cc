#include <charconv>
#include <cmath>

#include "cliqued/graph/account.h"
#include "fetch/plugin_host.h"
#include "fetch/rate_headers.h"
#include "fetch/url.h"
#include "fuzz.h"

namespace cliqued {
namespace {

// Plugins do no I/O, so nothing is ever sent here.
constexpr const char* kUrl = "http://127.0.0.1:1";
constexpr const char* kToken = "t0k3n";

FetchOptions Options(const char* plugin, std::map<std::string, std::string> settings) {
  settings.emplace("url", kUrl);
  return {.plugin = plugin, .plugin_settings = settings, .token = kToken, .names_file = "unused"};
}

std::deque<fetch::PluginHost>& Plugins() {
  static std::deque<fetch::PluginHost> plugins;
  if (!plugins.empty()) return plugins;
  plugins.emplace_back(Options("http", {{"url", std::string(kUrl) + "/{id}"}}));
  plugins.emplace_back(
      Options("bluesky", {{"bluesky.identifier", "a.test"}, {"attribute", "year"}}));
  plugins.emplace_back(Options("github", {{"attribute", "year"}}));
  plugins.emplace_back(Options("mastodon", {{"attribute", "year"}}));
  plugins.emplace_back(Options("mastodon", {{"mastodon.scope", "federated"}}));
  return plugins;
}

// The status, then a header a line, and in the next part the body.
fetch::Reply ReplyFrom(FuzzInput& input) {
  std::string_view head = input.Part();
  fetch::Reply reply;
  std::from_chars(head.data(), head.data() + head.size(), reply.status);
  for (std::size_t end = 0; (end = head.find('\n')) != std::string_view::npos;) {
    head.remove_prefix(end + 1);
    const std::string_view line = head.substr(0, head.find('\n'));
    const std::size_t colon = line.find(':');
    reply.headers.emplace_back(line.substr(0, colon), line.substr(colon + 1));
  }
  reply.body = input.Part();
  reply.body.reserve(reply.body.size() + fetch::kBodyPadding);
  return reply;
}

void ReadHeaders(const fetch::Reply& reply) {
  const fetch::RateHeaders rate = fetch::ReadRateHeaders(reply);
  for (const auto& time : {rate.reset, rate.retry_after}) {
    Require(!time || std::isfinite(time->seconds), "a time is finite");
  }
  if (const auto origin = fetch::OriginOf(fetch::ResolveUrl(kUrl, fetch::NextLink(reply)))) {
    fetch::IsLoopbackOrigin(*origin);
    fetch::HostName(*origin);
  }
}

// Gives the same reply to the first few requests of a task.
void Converse(fetch::PluginHost& plugin, int task, const std::string& account,
              const fetch::Reply& reply) {
  std::string cursor;
  for (int page = 0; page < 3; ++page) {
    const fetch::Answer request = plugin.Describe(task, account, cursor);
    if (request.verdict != CLIQUED_CONTINUE) return;
    const fetch::Answer answer = plugin.Read(task, account, cursor, request.request.url, reply);
    RequirePrintable(answer.message);
    Require(answer.message.find(kToken) == std::string::npos, "the token stays hidden");
    for (const std::string& id : answer.page.ids) {
      Require(!id.empty() && id.size() <= kMaxIdBytes, "ids are within their limits");
    }
    if (answer.verdict != CLIQUED_CONTINUE) return;
    cursor = answer.page.cursor;
  }
}

}  // namespace

CLIQUED_FUZZ() {
  const fetch::Reply reply = ReplyFrom(input);
  ReadHeaders(reply);
  const std::string account(input.Part());
  int task = CLIQUED_TASK_LIST;
  if (input.Choose()) task = input.Choose() ? CLIQUED_TASK_SIGN_IN : CLIQUED_TASK_RESOLVE;
  for (fetch::PluginHost& plugin : Plugins()) Converse(plugin, task, account, reply);
}

}  // namespace cliqued
