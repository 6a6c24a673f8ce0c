#include "report/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <vector>

#include "report/text.h"

namespace cliqued::inline report {

std::string CliquesInWords(std::string_view kind, std::uint32_t max_order) {
  const std::string cliques = kind == "maximal" ? "maximal cliques" : "cliques";
  return max_order == 0 ? cliques : cliques + " of up to " + Counted(max_order, "member");
}

std::string SizesInWords(const SizeRange& sizes) {
  if (sizes.first == sizes.last) return std::to_string(sizes.first);
  if (sizes.last == SizeRange::kOpen) return fmt::format("{} or more", sizes.first);
  return fmt::format("{} to {}", sizes.first, sizes.last);
}

std::string RecodingInWords(const Recoding& recode) {
  std::vector<std::string> parts;
  parts.reserve(recode.size());
  for (const auto& [name, olds] : recode) {
    parts.push_back(fmt::format("{} = {}", name, fmt::join(olds, ", ")));
  }
  return fmt::to_string(fmt::join(parts, "; "));
}

std::string DesignInWords(std::string_view design) {
  if (design == "graph") return "sampling the graph's dense parts";
  if (design == "rw") return "random walk";
  if (design == "mhrw") return "Metropolis-Hastings random walk";
  if (design == "multistart") return "short walks from random accounts";
  if (design == "uis") return "uniform independent sampling";
  if (design == "wis") return "weighted independent sampling";
  return std::string(design);
}

std::string ReachInWords(const Estimate& estimate) {
  if (!estimate.walk && estimate.scope != "component") return "";
  const std::uint32_t starts = estimate.walk ? estimate.walk->starts : 0;
  return "the accounts reached from " +
         (starts == 0 ? "the walks' starts" : Counted(starts, "start account"));
}

std::string ScopeInWords(const Estimate& estimate) {
  if (estimate.frame) {
    return fmt::format("the accounts among {}, and their cliques of 2 or more",
                       Counted(estimate.frame->size, "id"));
  }
  const std::string reach = ReachInWords(estimate);
  return reach.empty() ? "" : "only " + reach;
}

std::string DrawsInWords(std::uint64_t draws, std::string_view unit) {
  return Counted(draws, unit == "tie" || unit == "replicate" ? unit : "egonet");
}

std::string StateInWords(const std::string& state, const std::optional<std::string>& stop_reason) {
  if (!stop_reason) return state;
  if (stop_reason == "precision") return state + ": the target was reached";
  if (stop_reason == "exhausted") return state + ": nothing is left to fetch";
  if (stop_reason == "failed_accounts") return state + ": too many accounts keep failing";
  if (stop_reason == "lists_cut") return state + ": too many lists are cut short";
  if (stop_reason == "unreachable") return state + ": the target cannot be reached";
  if (stop_reason == "user") return state + " by the user";
  if (stop_reason == "duration") return state + ": the time is up";
  for (const char* budget : {"draws", "lists", "requests"}) {
    if (stop_reason == budget) return fmt::format("{}: the budget of {} is spent", state, budget);
  }
  return state + ": " + NameInWords(*stop_reason);
}

std::string StateInWords(const Estimate& estimate) {
  if (estimate.stop_target && !estimate.stop_target->met)
    return estimate.state + ": at a target for other figures";
  return StateInWords(estimate.state, estimate.stop_reason);
}

std::string FetchedInWords(const Estimate& estimate) {
  if (!estimate.fetched || estimate.lists == 0) return "";
  const auto& [first, last] = *estimate.fetched;
  if (!first && !last) return "on dates that were not recorded";
  if (first == last) return fmt::format("on {} (UTC)", *first);
  constexpr const char* kUnknown = "a date that was not recorded";
  return fmt::format("from {} to {} (UTC)", first.value_or(kUnknown), last.value_or(kUnknown));
}

std::string EndsInWords(const Interval& interval, double confidence) {
  if (!interval.low || !interval.high) return "";
  return fmt::format("{} interval {} to {}", Level(confidence), Number(interval.low),
                     Number(interval.high));
}

std::string IntervalInWords(const Interval& interval, double confidence) {
  if (!interval.estimate) return "no estimate yet";
  const std::string ends = EndsInWords(interval, confidence);
  return fmt::format("{} ({})", Number(interval.estimate), ends.empty() ? "no interval yet" : ends);
}

std::string PrecisionInWords(const Precision& precision) {
  std::vector<std::string> parts;
  if (precision.relative_error) parts.push_back("±" + Percent(precision.relative_error));
  if (precision.relative_error && precision.sizes) parts.back() += " at sizes " + *precision.sizes;
  if (precision.target) parts.push_back("target ±" + Level(*precision.target));
  if (precision.target_margin) {
    if (precision.margin) parts.push_back(fmt::format("homogeneity ±{:.3f}", *precision.margin));
    parts.push_back(fmt::format("target margin ±{:g}", *precision.target_margin));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

bool HasTarget(const Precision& precision) { return precision.target || precision.target_margin; }

std::string TargetInWords(const StopTarget& target) {
  std::string sizes = target.sizes.value_or("");
  if (const std::size_t dash = sizes.find('-'); dash != std::string::npos) {
    sizes.replace(dash, 1, dash + 1 == sizes.size() ? " or more" : " to ");
  }
  const std::string level = Level(target.confidence);
  std::vector<std::string> parts;
  if (target.relative_error) {
    parts.push_back(fmt::format("the {} interval of {} was within {} of its estimate", level,
                                target.sizes ? "the count at each size of " + sizes : "the total",
                                Level(*target.relative_error)));
  }
  if (target.margin) {
    parts.push_back(fmt::format(
        "the {} intervals of the shares of homogeneous cliques and of matching pairs were within "
        "{:g} "
        "percentage points in every size group{}",
        level, 100 * *target.margin, target.sizes ? " among the sizes of " + sizes : ""));
  }
  return fmt::to_string(fmt::join(parts, " and "));
}

std::string WatchedInWords(const Estimate& estimate) {
  const StopTarget& target = *estimate.stop_target;
  const bool same = target.cliques == estimate.cliques && target.max_order == estimate.max_order &&
                    (!target.margin || target.attribute == estimate.attribute);
  if (target.cliques.empty() || (same && target.met)) return "";
  return fmt::format(
      " That rule watched {}{}{}.{}", CliquesInWords(target.cliques, target.max_order),
      target.margin && !target.attribute.empty() ? " by " + target.attribute : "",
      target.estimator == "auto" ? "" : ", with the estimator " + target.estimator,
      target.met ? "" : " The figures given here are other ones, and are less precise.");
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

std::string BudgetInWords(const AccuracyPoint& point, const Accuracy& accuracy) {
  const std::string budget =
      point.budget_size ? Integer(*point.budget_size) + " " + point.budget : point.budget;
  const bool differs = point.population_known != accuracy.points.front().population_known;
  return differs ? budget + (point.population_known ? ", N known" : ", N estimated") : budget;
}

std::string WarningsInWords(const AccuracyPoint& point) {
  std::vector<std::string> parts;
  parts.reserve(point.warnings.size());
  for (const auto& [code, share] : point.warnings) parts.push_back(code + " in " + Percent(share));
  return fmt::to_string(fmt::join(parts, "; "));
}

std::string NameInWords(std::string name) {
  std::ranges::replace(name, '_', ' ');
  return name;
}

std::string Capitalized(std::string text) {
  text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  return text;
}

}  // namespace cliqued::inline report
