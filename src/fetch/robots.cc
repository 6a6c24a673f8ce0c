#include "fetch/robots.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fetch/text.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMostBytesRead = 500 << 10;

std::string ProductOf(std::string_view agent) {
  return Lower(agent.substr(0, agent.find_first_of("/ \t(")));
}

// Spells each byte in the one way in which section 2.2.2 compares them.
std::string Normalized(std::string_view path) {
  std::string normal;
  for (std::size_t at = 0; at < path.size(); ++at) {
    auto byte = static_cast<unsigned char>(path[at]);
    const auto escaped = byte == '%' && at + 2 < path.size()
                             ? ParseNumber<unsigned char>(path.substr(at + 1, 2), 16)
                             : std::nullopt;
    if (escaped) {
      byte = *escaped;
      at += 2;
    }
    const bool unreserved =
        absl::ascii_isalnum(byte) ||
        std::string_view("-._~").find(static_cast<char>(byte)) != std::string_view::npos;
    normal += byte >= 0x80 || (escaped && !unreserved) ? fmt::format("%{:02X}", byte)
                                                       : std::string(1, static_cast<char>(byte));
  }
  return normal;
}

// A pattern matches the start of a target. "*" is any text, and a final "$" is the target's end.
bool Matches(std::string_view pattern, std::string_view target) {
  const bool to_end = pattern.ends_with('$');
  pattern.remove_suffix(to_end ? 1 : 0);
  for (bool first = true;; first = false) {
    const std::string_view piece = pattern.substr(0, pattern.find('*'));
    const bool last = piece.size() == pattern.size();
    if (last && to_end) return first ? target == piece : target.ends_with(piece);
    const std::size_t at = target.find(piece);
    if (at == std::string_view::npos || (first && at > 0)) return false;
    if (last) return true;
    target.remove_prefix(at + piece.size());
    pattern.remove_prefix(piece.size() + 1);
  }
}

}  // namespace

// The groups that name the crawler hold together. Without any, those for "*" do.
RobotsRules::RobotsRules(std::string_view file, std::string_view user_agent) {
  const std::string product = ProductOf(user_agent);
  std::string text(file.substr(0, kMostBytesRead));
  std::ranges::replace(text, '\r', '\n');
  std::string_view rest = text;
  if (rest.starts_with("\xef\xbb\xbf")) rest.remove_prefix(3);
  std::vector<Rule> for_anybody;
  std::vector<std::string> group;  // Its products.
  bool group_has_rules = false;
  bool named = false;
  while (!rest.empty()) {
    std::string_view line = TakeLine(rest);
    line = line.substr(0, line.find('#'));
    const std::string key = Lower(Trim(line.substr(0, line.find(':'))));
    const std::string_view value = Trim(line.substr(line.find(':') + 1));
    if (key == "user-agent") {
      if (std::exchange(group_has_rules, false)) group.clear();
      if (const std::string name = ProductOf(value); name == product || name == "*") {
        named = named || name == product;
        if (std::ranges::count(group, name) == 0) group.push_back(name);
      }
    } else if (key == "allow" || key == "disallow") {
      group_has_rules = true;
      for (const std::string& name : group) {
        if (value.empty()) break;
        (name == product ? rules_ : for_anybody).push_back({Normalized(value), key == "allow"});
      }
    }
  }
  if (!named) rules_ = std::move(for_anybody);
}

// The longest pattern that matches decides, and of two as long the one that allows.
bool RobotsRules::Allow(std::string_view target) const {
  const std::string normal = Normalized(target);
  std::pair<std::size_t, bool> best = {0, true};
  for (const Rule& rule : rules_) {
    if (Matches(rule.pattern, normal)) best = std::max(best, {rule.pattern.size(), rule.allows});
  }
  return best.second;
}

}  // namespace cliqued::fetch
