#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace cliqued {

struct GraphQlField {
  std::string alias;  // Its name, if it has none.
  std::string name;
  std::map<std::string, std::string> arguments;
  std::vector<GraphQlField> fields;  // Those of inline fragments included.
};

struct GraphQlQuery {
  // Throws std::invalid_argument unless `text` is valid by the part of GitHub's schema about users
  // and their follows, and within its limits on nodes. It knows no variables or named fragments.
  static GraphQlQuery Parse(std::string_view text);

  std::vector<GraphQlField> fields;
  long points = 0;
};

}  // namespace cliqued
