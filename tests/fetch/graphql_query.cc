#include "fetch/graphql_query.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <stdexcept>

namespace cliqued {
namespace {

struct FieldType {
  std::string type;                              // Empty for a scalar.
  std::map<std::string, bool> argument_is_text;  // Otherwise it is an Int.
};

const std::map<std::string, FieldType>& Schema() {
  static const std::map<std::string, FieldType> schema = {
      {"Query.node", {"Node", {{"id", true}}}},
      {"Node.id", {}},
      {"User.id", {}},
      {"User.databaseId", {}},
      {"User.name", {}},
      {"User.createdAt", {}},
      {"User.following", {"FollowingConnection", {{"first", false}, {"after", true}}}},
      {"FollowingConnection.totalCount", {}},
      {"FollowingConnection.pageInfo", {"PageInfo", {}}},
      {"FollowingConnection.nodes", {"User", {}}},
      {"PageInfo.hasNextPage", {}},
      {"PageInfo.endCursor", {}}};
  return schema;
}

void Require(bool holds, const std::string& message) {
  if (!holds) throw std::invalid_argument(message);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  GraphQlQuery Document() {
    Take("query");
    GraphQlQuery query{.fields = Selection("Query", 1)};
    Require(Take("") && rest_.empty(), "text follows the query");
    Require(nodes_ <= 500'000, "the query asks for too many nodes");
    query.points = std::max(1L, std::lround(static_cast<double>(fetches_) / 100));
    return query;
  }

 private:
  bool Take(std::string_view token) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" ,\n"), rest_.size()));
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  std::string Word() {
    Take("");
    std::string word;
    for (; !rest_.empty() && std::isalnum(rest_[0]) != 0; rest_.remove_prefix(1)) word += rest_[0];
    Require(!word.empty(), "a name is missing");
    return word;
  }

  // `parents` is how many objects of `type` there can be.
  std::vector<GraphQlField> Selection(const std::string& type, long parents) {
    Require(Take("{"), type + " needs a selection");
    std::vector<GraphQlField> fields;
    do {
      if (!Take("...")) {
        fields.push_back(Field(type, parents));
        continue;
      }
      Require(Word() == "on" && Word() == "User" && (type == "Node" || type == "User"),
              "a fragment cannot apply to " + type);
      for (GraphQlField& field : Selection("User", parents)) fields.push_back(std::move(field));
    } while (!Take("}"));
    std::set<std::string> aliases;
    for (const GraphQlField& field : fields) {
      Require(aliases.insert(field.alias).second, field.alias + " is asked for twice");
    }
    return fields;
  }

  GraphQlField Field(const std::string& parent, long parents) {
    GraphQlField field{.alias = Word()};
    field.name = Take(":") ? Word() : field.alias;
    const auto known = Schema().find(parent + "." + field.name);
    Require(known != Schema().end(), parent + " has no field " + field.name);
    if (Take("(")) ReadArguments(known->second, field);
    const std::string& type = known->second.type;
    Require(field.name != "node" || field.arguments.contains("id"), "node needs an id");
    if (type.ends_with("Connection")) {
      Require(field.arguments.contains("first"), "a connection needs first");
      const long first = std::stol(field.arguments["first"]);
      Require(first >= 1 && first <= 100, "first must be from 1 to 100");
      fetches_ += parents;
      nodes_ += parents *= first;
    }
    if (!type.empty()) field.fields = Selection(type, parents);
    return field;
  }

  void ReadArguments(const FieldType& type, GraphQlField& field) {
    do {
      const std::string name = Word();
      Require(type.argument_is_text.contains(name) && Take(":"), "no argument " + name);
      const bool is_text = Take("\"");
      Require(is_text == type.argument_is_text.at(name), name + " has the wrong type");
      field.arguments[name] = is_text ? std::string(rest_.substr(0, rest_.find('"'))) : Word();
      if (is_text) Require(Take(field.arguments[name] + '"'), "a text does not end");
    } while (!Take(")"));
  }

  std::string_view rest_;
  long fetches_ = 0;
  long nodes_ = 0;
};

}  // namespace

GraphQlQuery GraphQlQuery::Parse(std::string_view text) { return Parser(text).Document(); }

}  // namespace cliqued
