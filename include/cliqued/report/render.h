#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cliqued/crawl/control.h"
#include "cliqued/results/estimate.h"
#include "cliqued/results/exact_counts.h"
#include "cliqued/results/history.h"
#include "cliqued/simulate/score.h"

namespace cliqued {

enum class Format : std::uint8_t { kTable, kJson, kJsonLine, kCsv, kHtml, kSvg };

// Reads "table", "json", "jsonl", "csv" or "html". Throws InputError for any other name.
Format ParseFormat(std::string_view name);

// What a page and its methods paragraph tell beyond the figures. All of it is optional.
struct ReportContext {
  std::uint64_t max_neighbors = 0;  // The cap on lists; 0 for none.
  History history;
  std::optional<double> history_confidence;  // Of its intervals, if not the estimate's.
  std::string figure;    // "sizes", "homogeneity" or "composition". Empty for the most telling.
  std::string category;  // Whose histogram the composition figure shows. Empty for the commonest.
};

// Each gives a whole document that ends in a newline. docs/output.md describes them.
std::string Render(const Estimate& estimate, Format format, const ReportContext& context = {});
std::string Render(const ExactCounts& counts, Format format, const ReportContext& context = {});
std::string Render(const Accuracy& accuracy, Format format);
// Any format but HTML, for which it throws InputError.
std::string Render(const Status& status, Format format);

// These read what Render wrote as JSON, and throw InputError, with the cause, for anything else.
Estimate ParseEstimate(std::string_view json);
ExactCounts ParseExactCounts(std::string_view json);

// How the estimate was made, in words to paste into a paper.
std::string MethodsParagraph(const Estimate& estimate, const ReportContext& context);

}  // namespace cliqued
