#pragma once

#include "cli/framework/command.h"
#include "cliqued/report/render.h"

namespace cliqued {

// Each writes a result to std::cout, in the format and as the figure that the user chose. A CSV or
// an SVG file has no place for warnings, so they go to the log.
void PrintResult(const Estimate& estimate, const Arguments& arguments, ReportContext context = {});
void PrintResult(const ExactCounts& counts, const Arguments& arguments, ReportContext context = {});
void PrintResult(const Accuracy& accuracy, const Arguments& arguments);

// That logging alone.
void LogLostWarnings(const Estimate& estimate, const Arguments& arguments);

}  // namespace cliqued
