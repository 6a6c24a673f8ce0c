#include "words.h"

#include <fmt/format.h>

#include <cctype>
#include <vector>

#include "text.h"

namespace cliqued::inline report {

std::string Version() { return CLIQUED_VERSION; }

std::string CliquesInWords(std::string_view kind, std::uint32_t max_order) {
  const std::string cliques = kind == "maximal" ? "maximal cliques" : "cliques";
  return max_order == 0 ? cliques : cliques + " of up to " + Counted(max_order, "member");
}

std::string DesignInWords(std::string_view design) {
  if (design == "rw") return "random walk";
  if (design == "mhrw") return "Metropolis-Hastings random walk";
  if (design == "uis") return "uniform independent sampling";
  if (design == "wis") return "weighted independent sampling";
  return std::string(design);
}

std::string DrawsInWords(std::uint64_t draws, std::string_view unit) {
  return Counted(draws, unit == "tie" ? "tie" : "egonet");
}

std::string StateInWords(const std::string& state, const std::optional<std::string>& stop_reason) {
  if (!stop_reason) return state;
  if (stop_reason == "precision") return state + ": the target was reached";
  if (stop_reason == "exhausted") return state + ": nothing is left to fetch";
  if (stop_reason == "failed_accounts") return state + ": too many accounts keep failing";
  if (stop_reason == "lists_cut") return state + ": too many lists are cut short";
  if (stop_reason == "user") return state + " by the user";
  for (const char* budget : {"draws", "lists", "requests", "duration"}) {
    if (stop_reason == budget) return fmt::format("{}: stop.{} was reached", state, budget);
  }
  return state + ": " + *stop_reason;
}

std::string FetchedInWords(const Estimate& estimate) {
  if (!estimate.fetched || estimate.lists == 0) return "";
  const auto& [first, last] = *estimate.fetched;
  if (!first && !last) return "on dates that were not recorded";
  if (first == last) return fmt::format("on {} (UTC)", *first);
  constexpr const char* kUnknown = "a date that was not recorded";
  return fmt::format("from {} to {} (UTC)", first.value_or(kUnknown), last.value_or(kUnknown));
}

std::string IntervalInWords(const Interval& interval, double confidence) {
  if (!interval.estimate) return "no estimate yet";
  if (!interval.low || !interval.high) return Number(interval.estimate) + " (no interval yet)";
  return fmt::format("{} ({} interval {} to {})", Number(interval.estimate), Level(confidence),
                     Number(interval.low), Number(interval.high));
}

std::string PrecisionInWords(const Precision& precision) {
  std::vector<std::string> parts;
  if (precision.relative_error) parts.push_back("±" + Percent(precision.relative_error));
  if (precision.target) parts.push_back("target ±" + Level(*precision.target));
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string ExcludedInWords(const Excluded& excluded) {
  std::vector<std::string> parts;
  const auto add = [&parts](std::uint64_t count, const char* why) {
    if (count > 0) parts.push_back(Integer(count) + " " + why);
  };
  add(excluded.hidden, "hidden");
  add(excluded.gone, "gone");
  add(excluded.over_cap, "over the cap");
  add(excluded.failed, "that kept failing");
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string ShardInWords(const Shard& shard) {
  return fmt::format("shard {}/{}", shard.index, shard.count);
}

std::string Capitalized(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

}  // namespace cliqued::inline report
