#include "results/merge/subject.h"

#include <fmt/format.h>

#include <map>

#include "base/hash.h"
#include "results/composition/recoder.h"

namespace cliqued {
namespace {

constexpr std::string_view kDigestMark = "hidden, with digest ";

// Results of release 0.1.0 have no subject, so `recorded` is false beside one of those.
std::map<std::string, std::string> FactsOf(const Estimate& estimate, bool recorded) {
  std::map<std::string, std::string> subject = {
      {"the attribute", estimate.attribute},
      {"the composition", estimate.homogeneity_by_size.empty() ? "" : "counted"},
      {"sampling.design", estimate.design},
      {"sampling.unit", estimate.unit},
      {"cliques.kind", estimate.cliques},
      {"cliques.max_order", std::to_string(estimate.max_order)}};
  subject["estimate.baseline"] = estimate.assumptions.baseline;
  subject["estimate.within"] = estimate.assumptions.within.value_or("");
  subject["estimate.drop_ties"] = fmt::to_string(estimate.assumptions.drop_ties);
  for (const AttributeFigures& other : estimate.more_attributes)
    subject["the attribute"] += ", " + other.attribute;
  if (recorded) {
    subject.erase("the composition");
    subject.insert(estimate.subject.begin(), estimate.subject.end());
  } else {
    subject["the source"] = estimate.source;
    subject["estimate.recode"] = TextOf(estimate.recode);
    if (estimate.population_known)
      subject["sampling.population"] = fmt::to_string(estimate.population.estimate.value_or(0));
  }
  return subject;
}

std::optional<std::string> FirstDifference(const Estimate& one, const Estimate& other,
                                           bool (*matters)(const std::string& name)) {
  const bool recorded = !one.subject.empty() && !other.subject.empty();
  auto first = FactsOf(one, recorded);
  auto second = FactsOf(other, recorded);
  // Other settings follow from these.
  std::vector<std::string> names = {"source.plugin", "source.path", "source.max_neighbors",
                                    "sampling.design"};
  for (const auto* subject : {&first, &second}) {
    for (const auto& [name, value] : *subject) names.push_back(name);
  }
  for (const std::string& name : names) {
    if (!matters(name) || first[name] == second[name]) continue;
    if (first[name].starts_with(kDigestMark) && second[name].starts_with(kDigestMark))
      return "they differ in " + name;
    const auto shown = [](const std::string& value) {
      return value.empty() ? "not set" : value.starts_with(kDigestMark) ? "set" : value;
    };
    return fmt::format("{} is {} in one and {} in the other", name, shown(first[name]),
                       shown(second[name]));
  }
  return std::nullopt;
}

}  // namespace

std::string SettingDigest(std::string_view name, const std::string& value) {
  if (value.empty() || value.starts_with(kDigestMark)) return value;
  return fmt::format("{}{:08x}", kDigestMark, HashText(fmt::format("{}={}", name, value)) >> 32);
}

std::optional<std::string> DifferenceOfSubjects(const Estimate& one, const Estimate& other) {
  return FirstDifference(one, other, [](const std::string&) { return true; });
}

std::optional<std::string> DifferenceOfQuestions(const Estimate& one, const Estimate& other) {
  return FirstDifference(one, other, [](const std::string& name) {
    return name == "the attribute" || name == "source.max_neighbors" ||
           name.starts_with("cliques.") ||
           (name.starts_with("estimate.") && name != "estimate.estimator");
  });
}

bool MayHaveOneSource(const Estimate& one, const Estimate& other) {
  return !FirstDifference(one, other, [](const std::string& name) {
    return name == "the source" || (name.starts_with("source.") && name != "source.attributes");
  });
}

}  // namespace cliqued
