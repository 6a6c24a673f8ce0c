#pragma once

#include <string>

#include "cliqued/report/render.h"

// Each document in each format. Render chooses among them.

namespace cliqued {

std::string AsTable(const Estimate& estimate);
std::string AsTable(const Accuracy& accuracy);

std::string AsJson(const Estimate& estimate, bool one_line);
std::string AsJson(const Accuracy& accuracy, bool one_line);
std::string AsJson(const History& history);
std::string AsJson(const ReportContext& context);
std::string AsJson(const NamedComposition& composition);  // With no newline.

std::string AsCsv(const Estimate& estimate);
std::string AsCsv(const Accuracy& accuracy);

std::string MethodsParagraph(const Accuracy& accuracy);

}  // namespace cliqued
