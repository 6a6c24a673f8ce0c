#include "cliqued/report/render.h"
#include "cliqued/server/client.h"
#include "fuzz.h"
#include "report/status/status_fields.h"
#include "results/json/json_reader.h"
#include "server/client/live_view.h"
#include "server/client/progress.h"

namespace cliqued {

// Whatever a client has read, it goes on to show.
CLIQUED_FUZZ() {
  Attempt([&] {
    const Estimate estimate = ParseEstimate(input.Part());
    const auto status = ParseJson<Status>(input.done() ? "{}" : input.Part(), {});
    for (const Format format : {Format::kTable, Format::kJson, Format::kCsv}) {
      Render(estimate, format);
      Render(status, format);
    }
    MethodsParagraph(estimate, {});
    RequirePrintable(StatusLine(status, estimate));
    LiveView(status, estimate, {.columns = 80, .rows = 24});
  });
}

}  // namespace cliqued
