#pragma once

#include <optional>
#include <string>

#include "cliqued/formats/attribute_table.h"
#include "cliqued/graph/graph.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

class Settings;

// Applies source.encoding, and logs what a reader drops or assumes.
ReadOptions ReadOptionsFrom(const Settings& settings);

// Reads a graph in any format, with its attribute, as the source.* settings say.
// If the graph is directed, its ties are MutualTies(graph.lists).
Graph LoadGraph(const std::string& path, const Settings& settings,
                const std::string& default_attribute = "");

// The column source.attribute of the table source.attributes, if that is set.
std::optional<AttributeTable> LoadAttributeTable(const Settings& settings, Categories& categories);

// source.attribute, or else the heading of the only attribute in source.attributes. Empty if
// neither gives a name.
std::string AttributeNameFrom(const Settings& settings);

}  // namespace cliqued
