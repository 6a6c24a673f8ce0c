#include "cliqued/store/analysis.h"

#include "cliqued/base/error.h"
#include "results/composition/recoder.h"

namespace cliqued {

void Validate(const Analysis& analysis) {
  Validate(analysis.plan);
  if (!analysis.recode.empty() && !analysis.plan.counting.by_composition)
    throw InputError(kRecodeNeedsAttribute);
  try {
    const Recoder recoder(analysis.recode);
  } catch (const InputError& error) {
    throw InputError(std::string("estimate.recode ") + error.what());
  }
  if (analysis.table && analysis.plan.imported && !analysis.plan.imported->labeled) {
    throw InputError(
        "source.attributes cannot be applied to unlabelled egonets, whose alters' ids mean "
        "nothing outside their own egonet");
  }
}

}  // namespace cliqued
