#include "cliqued/store/analysis.h"

#include "cliqued/base/error.h"
#include "results/composition/recoder.h"

namespace cliqued {

void ValidateWithin(const std::string& within, const std::string& baseline, bool has_attribute) {
  if (!has_attribute)
    throw InputError("estimate.within needs an attribute to study: set source.attribute");
  if (baseline != "accounts")
    throw InputError("estimate.within draws each member's category from the accounts of the same " +
                     within + ", so it cannot be joined with estimate.baseline = \"" + baseline +
                     '"');
}

void Validate(const Analysis& analysis) {
  Validate(analysis.plan);
  if (analysis.within)
    ValidateWithin(analysis.within->name, analysis.plan.baseline,
                   analysis.plan.counting.by_composition);
  if (!analysis.recode.empty() && !analysis.plan.counting.by_composition)
    throw InputError(kRecodeNeedsAttribute);
  try {
    const Recoder recoder(analysis.recode);
  } catch (const InputError& error) {
    throw InputError(std::string("estimate.recode ") + error.what());
  }
  if ((analysis.table || analysis.within || !analysis.more_attributes.empty()) &&
      analysis.plan.imported && !analysis.plan.imported->labeled) {
    throw InputError(
        "source.attributes cannot be applied to unlabelled egonets, whose alters' ids mean "
        "nothing outside their own egonet");
  }
}

}  // namespace cliqued
