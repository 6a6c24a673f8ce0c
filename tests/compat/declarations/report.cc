// Uses every declaration that release 0.1.0 gave with cliqued::report. No line may change.

#include <cliqued/report/render.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // report/render.h
  static_assert(Numbered<std::uint8_t>(
      {Format::kTable, Format::kJson, Format::kJsonLine, Format::kCsv, Format::kHtml}));
  Function<Format(std::string_view)>(&ParseFormat);
  Fields<ReportContext, std::string, std::string, std::uint64_t, History>(
      &ReportContext::source, &ReportContext::attribute, &ReportContext::max_neighbors,
      &ReportContext::history);
  Function<std::string(const Estimate&, Format, const ReportContext&)>(&Render);
  Links([] { Render(Any<const Estimate&>(), Any<Format>()); });
  Function<std::string(const ExactCounts&, Format, const ReportContext&)>(&Render);
  Links([] { Render(Any<const ExactCounts&>(), Any<Format>()); });
  Function<std::string(const Accuracy&, Format)>(&Render);
  Function<Estimate(std::string_view)>(&ParseEstimate);
  Function<ExactCounts(std::string_view)>(&ParseExactCounts);
  Function<std::string(const Estimate&, const ReportContext&)>(&MethodsParagraph);
}

}  // namespace
}  // namespace cliqued::released
