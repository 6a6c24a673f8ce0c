#include "load_graph.h"

#include <map>

#include "base/log.h"
#include "cliqued/formats/graph_file.h"
#include "settings.h"

namespace cliqued {
namespace {

GraphFormat FormatFrom(const Settings& settings) {
  const std::map<std::string, GraphFormat> formats = {
      {"auto", GraphFormat::kAuto},        {"edges", GraphFormat::kEdgeList},
      {"mtx", GraphFormat::kMatrixMarket}, {"graphml", GraphFormat::kGraphMl},
      {"gml", GraphFormat::kGml},          {"pajek", GraphFormat::kPajek}};
  return formats.at(settings.Text("source.format"));
}

std::optional<bool> OptionalBool(const Settings& settings, std::string_view key) {
  return settings.Has(key) ? std::optional(settings.Bool(key)) : std::nullopt;
}

}  // namespace

ReadOptions ReadOptionsFrom(const Settings& settings) {
  return {.encoding = settings.OptionalText("source.encoding").value_or(""), .note = LogWarning};
}

Graph LoadGraph(const std::string& path, const Settings& settings) {
  return ReadGraph(path,
                   {.format = FormatFrom(settings),
                    .directed = OptionalBool(settings, "source.directed"),
                    .header = OptionalBool(settings, "source.header"),
                    .attributes = settings.OptionalText("source.attributes").value_or(""),
                    .attribute = settings.OptionalText("source.attribute").value_or("")},
                   ReadOptionsFrom(settings));
}

std::optional<AttributeTable> LoadAttributeTable(const Settings& settings, Categories& categories) {
  if (!settings.Has("source.attributes")) return std::nullopt;
  return AttributeTable(settings.Text("source.attributes"),
                        settings.OptionalText("source.attribute").value_or(""), categories,
                        ReadOptionsFrom(settings));
}

}  // namespace cliqued
