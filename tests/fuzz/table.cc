#include "cliqued/formats/attribute_table.h"
#include "formats/impute/impute.h"
#include "formats/sampling_frame.h"
#include "fuzz.h"

namespace cliqued {

CLIQUED_FUZZ() {
  const std::string column = input.Choose() ? "sex" : "";
  const ReadOptions options{.encoding = input.Choose() ? "CP932" : "", .note = RequirePrintable};
  const MemoryFile table(input.Part());
  const MemoryFile names(input.Part());
  Attempt([&] {
    Categories categories;
    Require(AttributeTable({table.path(), column}, categories, options).size() > 0, "it has rows");
  });
  Attempt([&] {
    for (const double weight : ReadSamplingFrame(table.path(), options).weights) {
      Require(weight > 0, "weights are positive");
    }
  });
  Attempt([&] {
    ImputeOptions impute{.attribute = column};
    if (input.Choose()) impute.name_tables = {names.path()};
    const Imputation imputation = Impute(table.path(), impute, options);
    for (const ImputedAccount& account : imputation.accounts) {
      Require(account.confidence >= 0 && account.confidence <= 1, "confidence is a share");
    }
  });
}

}  // namespace cliqued
