#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cliqued/formats/egonet_lines.h"

namespace cliqued {
namespace {

std::string JsonText(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

// Each id is escaped once, however many ties it has.
std::string EgonetLine(const Egonet& egonet) {
  std::vector<std::string> ids = {JsonText(egonet.ego)};
  for (const std::string& alter : egonet.alters) ids.push_back(JsonText(alter));

  std::string line = "{\"ego\": " + ids.front();
  if (egonet.weight) line += fmt::format(", \"weight\": {}", *egonet.weight);
  if (egonet.inclusion_probability) {
    line += fmt::format(", \"inclusion_probability\": {}", *egonet.inclusion_probability);
  }
  line +=
      fmt::format(", \"alters\": [{}], \"ties\": [", fmt::join(ids.begin() + 1, ids.end(), ", "));
  const auto separate = [&] {
    if (line.back() != '[' && line.back() != '{') line += ", ";
  };
  for (const auto& [from, to] : egonet.ties) {
    separate();
    line.append("[").append(ids[from + 1]).append(", ").append(ids[to + 1]).append("]");
  }
  line += ']';
  if (egonet.categories.empty()) return line + '}';

  line += ", \"attributes\": {";
  for (std::size_t member = 0; member < ids.size(); ++member) {
    if (egonet.categories[member].empty() || (member > 0 && ids[member] == ids.front())) continue;
    separate();
    line += ids[member] + ": " + JsonText(egonet.categories[member]);
  }
  return line + "}}";
}

}  // namespace cliqued
