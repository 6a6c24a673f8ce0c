#include "cliqued/report/render.h"

#include "cliqued/base/error.h"
#include "report/documents.h"
#include "report/figures/figures.h"
#include "report/page.h"
#include "report/text.h"

namespace cliqued {
namespace {

std::string RenderPlain(const auto& document, Format format) {
  if (format == Format::kTable) return AsTable(document);
  if (format == Format::kCsv) return AsCsv(document);
  return AsJson(document, /*one_line=*/format == Format::kJsonLine);
}

template <typename Document>
std::string RenderCliques(const Document& document, const char* kind, Format format,
                          const ReportContext& context) {
  if ((document.source.empty() && !context.source.empty()) ||
      (document.attribute.empty() && !context.attribute.empty())) {
    Document named = document;
    if (named.source.empty()) named.source = context.source;
    if (named.attribute.empty()) named.attribute = context.attribute;
    return RenderCliques(named, kind, format, context);
  }
  if (format == Format::kSvg) return AsSvg(FindingsOf(document), context);
  if (format != Format::kHtml) return RenderPlain(document, format);
  return AsHtml({kind, PageData(document), AsJson(context), MethodsParagraph(document, context),
                 AsTable(document)});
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
  return RenderCliques(estimate, "estimate", format, context);
}

std::string Render(const ExactCounts& counts, Format format, const ReportContext& context) {
  return RenderCliques(counts, "exact", format, context);
}

std::string Render(const Accuracy& accuracy, Format format) {
  if (format == Format::kSvg) throw InputError("a simulation has no figure for print: use html");
  if (format != Format::kHtml) return RenderPlain(accuracy, format);
  return AsHtml({.kind = "accuracy",
                 .data_json = PageData(accuracy),
                 .methods = MethodsParagraph(accuracy),
                 .text = AsTable(accuracy)});
}

}  // namespace cliqued
