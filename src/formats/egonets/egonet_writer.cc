#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "cliqued/formats/egonet_lines.h"
#include "text/unicode.h"

namespace cliqued {
namespace {

// Readers join accents to their letters, so any that stand apart are escaped.
std::string JsonText(const std::string& text) {
  const auto dump = [&](bool ascii) {
    return nlohmann::json(text).dump(-1, ' ', ascii, nlohmann::json::error_handler_t::replace);
  };
  std::string plain = dump(false);
  return Compose(plain) == plain ? plain : dump(true);
}

std::string SampleMember(const std::optional<SampleFacts>& sample) {
  if (!sample) return "";
  constexpr std::array kWeights = {"", "equal", "draw", "design"};
  std::vector<std::string> members;
  const auto add = [&](std::string_view name, const auto& value) {
    members.push_back(fmt::format("\"{}\": {}", name, value));
  };
  if (sample->weights != SampleFacts::Weights::kUnstated) {
    add("weights", JsonText(kWeights.at(static_cast<std::size_t>(sample->weights))));
  }
  if (sample->replacement) add("replacement", *sample->replacement);
  if (sample->population) add("population", *sample->population);
  if (sample->mean_weight) add("mean_weight", *sample->mean_weight);
  if (!sample->labeled) add("labeled", false);
  if (sample->walk) add("walk", true);
  if (!sample->pseudonyms.empty()) add("pseudonyms", JsonText(sample->pseudonyms));
  std::vector<std::string> notes;
  for (const auto& [name, note] : sample->notes) {
    notes.push_back(JsonText(name) + ": " + JsonText(note));
  }
  if (!notes.empty()) add("notes", fmt::format("{{{}}}", fmt::join(notes, ", ")));
  return fmt::format(", \"sample\": {{{}}}", fmt::join(members, ", "));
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
  if (egonet.categories.empty()) return line + SampleMember(egonet.sample) + '}';

  line += ", \"attributes\": {";
  for (std::size_t member = 0; member < ids.size(); ++member) {
    if (egonet.categories[member].empty() || (member > 0 && ids[member] == ids.front())) continue;
    separate();
    line += ids[member] + ": " + JsonText(egonet.categories[member]);
  }
  return line + '}' + SampleMember(egonet.sample) + '}';
}

}  // namespace cliqued
