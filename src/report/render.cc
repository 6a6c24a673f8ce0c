#include "cliqued/report/render.h"

#include "cliqued/base/error.h"
#include "report/documents.h"
#include "report/figures/figures.h"
#include "report/pages/pages.h"
#include "report/text.h"

namespace cliqued {
namespace {

std::string RenderPlain(const auto& document, Format format) {
  if (format == Format::kTable) return AsTable(document);
  if (format == Format::kCsv) return AsCsv(document);
  return AsJson(document, /*one_line=*/format == Format::kJsonLine);
}

}  // namespace

Format ParseFormat(std::string_view name) {
  if (name == "table") return Format::kTable;
  if (name == "json") return Format::kJson;
  if (name == "jsonl") return Format::kJsonLine;
  if (name == "csv") return Format::kCsv;
  if (name == "html") return Format::kHtml;
  if (name == "svg") return Format::kSvg;
  throw InputError("unknown format '" + Printable(name) +
                   "': use table, json, jsonl, csv, html or svg");
}

std::string Render(const Estimate& estimate, Format format, const ReportContext& context) {
  if (format == Format::kSvg) return AsSvg(FindingsOf(estimate), context);
  return format == Format::kHtml ? AsPage(estimate, context) : RenderPlain(estimate, format);
}

std::string Render(const ExactCounts& counts, Format format, const ReportContext& context) {
  if (format == Format::kSvg) return AsSvg(FindingsOf(counts), context);
  return format == Format::kHtml ? AsPage(counts) : RenderPlain(counts, format);
}

std::string Render(const Accuracy& accuracy, Format format) {
  if (format == Format::kSvg) throw InputError("a simulation has no figure for print: use html");
  return format == Format::kHtml ? AsPage(accuracy) : RenderPlain(accuracy, format);
}

}  // namespace cliqued
