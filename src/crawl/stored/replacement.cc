#include "crawl/stored/replacement.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <cmath>

#include "crawl/stored/recount.h"
#include "results/warnings.h"

namespace cliqued::inline stored {

void InferReplacement(const Store& store, std::uint64_t count, CrawlPlan& plan) {
  if (!plan.sampling.replacement || !plan.population || plan.imported->replacement_stated ||
      plan.imported->inclusion_probabilities) {
    return;
  }
  absl::flat_hash_set<AccountKey> egos;
  double draws = 0;
  ReadImported(store, {}, count, [&](const Egonet& egonet) {
    egos.insert(KeyOf(egonet.ego));
    ++draws;
  });
  // With equal chances; unequal ones give more. The repeats are about Poisson, so a true sample
  // with replacement passes this bound less than once in twenty, and is then hardly changed.
  const double expected =
      draws + *plan.population * std::expm1(draws * std::log1p(-1 / *plan.population));
  const double repeats = draws - static_cast<double>(egos.size());
  if (!(expected > 3 + repeats + 3 * std::sqrt(repeats))) return;
  plan.sampling.replacement = false;
  plan.warnings.push_back(NoticeOf(
      Warning::kNoRepeats,
      fmt::format("The egos are taken as drawn without replacement, since {:.0f} of them repeat "
                  "where about {:.0f} would with it. Setting sampling.replacement overrules that.",
                  repeats, expected)));
}

}  // namespace cliqued::inline stored
