#include "results/composition/recoder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <set>
#include <utility>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// Takes a number, and the spaces around it, from the front of `text`.
std::optional<double> TakeBound(std::string_view& text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  const std::optional<double> number = TakeNumber<double>(text);
  while (text.starts_with(' ')) text.remove_prefix(1);
  return number;
}

// The ends of "18-29" or "65-". A lone number is a range too, so that "18" stands for "18.0".
std::optional<std::pair<double, double>> EndsOf(std::string_view text) {
  const std::optional<double> low = TakeBound(text);
  if (!low) return std::nullopt;
  if (text.empty()) return std::pair(*low, *low);
  if (!text.starts_with('-')) return std::nullopt;
  text.remove_prefix(1);
  const std::optional<double> high =
      text.empty() ? std::numeric_limits<double>::infinity() : TakeBound(text);
  if (!high || !text.empty() || *high < *low) return std::nullopt;
  return std::pair(*low, *high);
}

}  // namespace

Recoder::Recoder(const Recoding& recoding) {
  for (const auto& [category, olds] : recoding) {
    for (const std::string& old : olds) {
      const std::string& taken = named_.emplace(old, category).first->second;
      if (taken != category)
        throw InputError(fmt::format("puts {:?} in both {:?} and {:?}", old, taken, category));
      const auto ends = EndsOf(old);
      if (!ends) continue;
      const Range range{ends->first, ends->second, old, category};
      for (const Range& other : ranges_) {
        if (other.category != category && range.low < range.high && other.low < other.high &&
            other.low <= range.high && range.low <= other.high) {
          throw InputError(fmt::format("has ranges that overlap, as both ends count: {:?} and {:?}",
                                       other.text, old));
        }
      }
      ranges_.insert(range.low == range.high ? ranges_.begin() : ranges_.end(), range);
    }
  }
}

std::string_view Recoder::operator()(std::string_view category) const {
  const auto found = named_.find(category.empty() ? "unknown" : category);
  if (found != named_.end()) return found->second;
  std::string_view rest = category;
  const std::optional<double> number = TakeBound(rest);
  if (!number || !rest.empty()) return category;
  for (const Range& range : ranges_) {
    if (range.low <= *number && *number <= range.high) return range.category;
  }
  return category;
}

void Recoder::Check(const std::set<std::string>& categories) const {
  std::vector<std::string_view> unmatched;
  for (const auto& [old, category] : named_) {
    if (!EndsOf(old) && old != "unknown" && !categories.contains(old)) unmatched.push_back(old);
  }
  const bool matches = empty() || named_.contains("unknown") ||
                       std::ranges::any_of(categories, [&](const std::string& category) {
                         return named_.contains(category) || (*this)(category) != category;
                       });
  if (!matches) {
    throw InputError(fmt::format(
        "estimate.recode matches no account: it names {:?}, and the accounts have categories such "
        "as {:?}",
        named_.begin()->first, categories.empty() ? "unknown" : *categories.begin()));
  }
  if (unmatched.empty()) return;
  LogWarning(
      fmt::format("estimate.recode names {:?}, which no node has", fmt::join(unmatched, ", ")));
}

void Recoder::Apply(Graph& graph) const {
  if (empty()) return;
  if (graph.categories.empty()) throw InputError(kRecodeNeedsAttribute);
  auto names = std::make_shared<Categories>();
  std::set<std::string> olds;
  std::vector<CategoryId> recoded;
  for (std::size_t old = 0; old < graph.category_names->size(); ++old) {
    const std::string& name = graph.category_names->Name(static_cast<CategoryId>(old));
    olds.insert(name);
    recoded.push_back(names->Intern((*this)(name)));
  }
  Check(olds);
  for (CategoryId& category : graph.categories) category = recoded[category];
  graph.category_names = std::move(names);
}

std::string TextOf(const Recoding& recoding) {
  std::vector<std::string> entries;
  for (const auto& [category, olds] : recoding)
    entries.push_back(fmt::format("{:?} = [{:?}]", category, fmt::join(olds, ", ")));
  return entries.empty() ? "" : fmt::format("{{ {} }}", fmt::join(entries, ", "));
}

}  // namespace cliqued
