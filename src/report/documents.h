#pragma once

#include <string>

#include "cliqued/report/render.h"

// Each document in each format. Render chooses among them.

namespace cliqued {

std::string AsTable(const Estimate& estimate);
std::string AsTable(const ExactCounts& counts);
std::string AsTable(const Accuracy& accuracy);

std::string AsJson(const Estimate& estimate, bool one_line);
std::string AsJson(const ExactCounts& counts, bool one_line);
std::string AsJson(const Accuracy& accuracy, bool one_line);
std::string AsJson(const History& history);
std::string AsJson(const NamedComposition& composition);  // With no newline.

std::string AsCsv(const Estimate& estimate);
std::string AsCsv(const ExactCounts& counts);
std::string AsCsv(const Accuracy& accuracy);

std::string MethodsParagraph(const ExactCounts& counts);
std::string MethodsParagraph(const Accuracy& accuracy);

// Empty for a cell of a table by size.
NamedComposition CompositionOf(const auto& cell) {
  if constexpr (requires { cell.composition; }) {
    return cell.composition;
  } else {
    return {};
  }
}

inline std::string KindName(CliqueKind kind) {
  return kind == CliqueKind::kAll ? "all" : "maximal";
}

}  // namespace cliqued
