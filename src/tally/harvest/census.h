#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "cliques/bounded_counter.h"
#include "results/composition/composition_book.h"
#include "results/summary.h"
#include "stats/ledger.h"
#include "tally/ego_cache.h"
#include "tally/sampling_error.h"

namespace cliqued {

// The counts of a component all of whose lists are in. They are exact unless an egonet is too hard.
class Census {
 public:
  // The sums over every account's egonet, in which a clique of k appears k times.
  struct Count {
    double accounts = 0;
    std::vector<double> by_size;
    std::map<Composition, double> by_composition;  // Of the sizes below first_omitted.
    std::uint32_t first_omitted = SizeRange::kOpen;
    std::map<Cell, double> omitted_terms;  // Of the other sizes, with each clique once.
    std::map<std::uint32_t, double> by_largest;
    std::vector<MeasuredEstimate> sampled;  // Those of the egonets that were not counted.
    std::uint64_t unproved_largest = 0;
    std::map<CategoryId, double> by_category;
    std::map<Cell, double> others;  // Of ties, of people by category and of top accounts.
  };

  struct Entry {
    std::shared_ptr<const EgoFacts> facts;
    std::optional<MeasuredEstimate> estimate;  // If the egonet is too hard.
  };

  // `count_egonet` is called from the counter's threads.
  static Count Take(std::span<const AccountKey> accounts,
                    const std::function<Entry(AccountKey)>& count_egonet, CliqueCounter& counter,
                    const Categories& categories, const Strata* strata);

  // Leaves out the cliques below `least_size`.
  void Keep(const Count& count, std::uint32_t least_size, CompositionBook& book);

  bool taken() const { return cells_.Read(kNodesCell)[0] > 0; }
  Summary Summarize() const;

  std::vector<Persistent*> parts() { return {&cells_, error_.part()}; }

 private:
  static constexpr std::uint32_t kErrorGroups = 40;

  Ledger cells_{1};
  SamplingError error_{kErrorGroups};
};

}  // namespace cliqued
