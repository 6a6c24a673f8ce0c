#include "cliqued/report/render.h"

#include "cliqued/graph/error.h"
#include "documents.h"
#include "page.h"
#include "text.h"

namespace cliqued {
namespace {

// `page` is called only if it is needed, and leaves the document and its text to be filled in.
std::string RenderAny(const auto& document, Format format, const auto& page) {
  switch (format) {
    case Format::kTable:
      return AsTable(document);
    case Format::kJson:
    case Format::kJsonLine:
      return AsJson(document, /*one_line=*/format == Format::kJsonLine);
    case Format::kCsv:
      return AsCsv(document);
    case Format::kSvg:
      throw InputError("this result has no figure to print");
    case Format::kHtml:
      break;
  }
  Page whole = page();
  whole.document_json = AsJson(document, /*one_line=*/true);
  whole.text = AsTable(document);
  return AsHtml(whole);
}

}  // namespace

Format ParseFormat(std::string_view name) {
  if (name == "table") return Format::kTable;
  if (name == "json") return Format::kJson;
  if (name == "jsonl") return Format::kJsonLine;
  if (name == "csv") return Format::kCsv;
  if (name == "html") return Format::kHtml;
  throw InputError("unknown format '" + Printable(name) + "': use table, json, jsonl, csv or html");
}

std::string Render(const Estimate& estimate, Format format, const ReportContext& context) {
  return RenderAny(estimate, format, [&] {
    return Page{.kind = "estimate",
                .context_json = AsJson(context),
                .methods = MethodsParagraph(estimate, context)};
  });
}

std::string Render(const ExactCounts& counts, Format format, const ReportContext& context) {
  return RenderAny(counts, format, [&] {
    return Page{.kind = "exact",
                .context_json = AsJson(context),
                .methods = MethodsParagraph(counts, context)};
  });
}

std::string Render(const Accuracy& accuracy, Format format) {
  return RenderAny(accuracy, format,
                   [&] { return Page{.kind = "accuracy", .methods = MethodsParagraph(accuracy)}; });
}

}  // namespace cliqued
