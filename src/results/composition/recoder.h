#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/graph/graph.h"

namespace cliqued {

inline constexpr const char* kRecodeNeedsAttribute =
    "estimate.recode needs an attribute: set source.attribute or source.attributes";

// Applies a Recoding. An old category that is named outright takes precedence over a range.
class Recoder {
 public:
  // Throws InputError, with the rest of a sentence, if it gives an old category two new ones.
  explicit Recoder(const Recoding& recoding);

  bool empty() const { return named_.empty(); }

  // The new category, or `category` itself.
  std::string_view operator()(std::string_view category) const;

  // Throws InputError if none of these categories is recoded, and warns of old ones that are not
  // among them, which may be misspelt.
  void Check(const std::set<std::string>& categories) const;

  // Recodes the nodes, after that check.
  void Apply(Graph& graph) const;

 private:
  struct Range {
    double low;
    double high;
    std::string text;
    std::string category;
  };

  std::map<std::string, std::string, std::less<>> named_;
  std::vector<Range> ranges_;
};

// As a TOML table, in one line. Empty for no recoding.
std::string TextOf(const Recoding& recoding);

}  // namespace cliqued
