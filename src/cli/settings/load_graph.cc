#include "cli/settings/load_graph.h"

#include <filesystem>

#include "base/log.h"
#include "cli/settings/settings.h"
#include "cliqued/formats/graph_file.h"

namespace cliqued {
namespace {

std::optional<bool> OptionalBool(const Settings& settings, std::string_view key) {
  return settings.Has(key) ? std::optional(settings.Bool(key)) : std::nullopt;
}

}  // namespace

ReadOptions ReadOptionsFrom(const Settings& settings) {
  return {.encoding = settings.OptionalText("source.encoding").value_or(""), .note = LogWarning};
}

Graph LoadGraph(const std::string& path, const Settings& settings,
                const std::string& default_attribute) {
  return ReadGraph(
      path,
      {.format = GraphFormatNamed(settings.Text("source.format")),
       .directed = OptionalBool(settings, "source.directed"),
       .header = OptionalBool(settings, "source.header"),
       .attributes = settings.OptionalText("source.attributes").value_or(""),
       .attribute = settings.OptionalText("source.attribute").value_or(default_attribute),
       .id_column = settings.OptionalText("source.id_column").value_or(""),
       .include_isolates = OptionalBool(settings, "source.include_isolates").value_or(false),
       .tie_source = settings.OptionalText("source.tie_source").value_or(""),
       .tie_target = settings.OptionalText("source.tie_target").value_or(""),
       .tie_conditions = settings.List("source.tie_if"),
       .network = settings.OptionalText("source.network").value_or(""),
       .threads = static_cast<unsigned>(settings.Integer("cliques.threads"))},
      ReadOptionsFrom(settings));
}

std::string AttributeNameFrom(const Settings& settings) {
  if (settings.Has("source.attribute")) return settings.Text("source.attribute");
  const std::filesystem::path path = settings.OptionalText("source.attributes").value_or("");
  // A pipe can be read only once, and Pajek's partition is no table.
  if (!std::filesystem::is_regular_file(path) || path.extension() == ".clu" ||
      path.extension() == ".CLU")
    return "";
  ReadOptions quiet = ReadOptionsFrom(settings);
  quiet.note = [](const std::string& /*note*/) {};
  return AttributeTable::OnlyAttributeOf(
      path, settings.OptionalText("source.id_column").value_or(""), quiet);
}

std::optional<AttributeTable> LoadAttributeTable(const Settings& settings, Categories& categories) {
  if (!settings.Has("source.attributes")) return std::nullopt;
  return AttributeTable(
      {settings.Text("source.attributes"), settings.OptionalText("source.attribute").value_or(""),
       settings.OptionalText("source.id_column").value_or("")},
      categories, ReadOptionsFrom(settings));
}

}  // namespace cliqued
