#include "cliqued/report/render.h"
#include "fuzz.h"

namespace cliqued {

CLIQUED_FUZZ() {
  const std::string_view json = input.Rest();
  Attempt<Error>(
      [&] { input.Choose() ? void(ParseEstimate(json)) : void(ParseExactCounts(json)); });
}

}  // namespace cliqued
