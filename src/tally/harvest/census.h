#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "cliqued/estimate/ledger.h"
#include "cliqued/estimate/summary.h"
#include "ego_cache.h"

namespace cliqued {

// The exact counts of a component all of whose lists are in.
class Census {
 public:
  // The sums over every account's egonet, in which a clique of k appears k times.
  struct Count {
    double accounts = 0;
    std::vector<double> by_size;
    std::map<Composition, double> by_composition;
    std::map<std::uint32_t, double> by_largest;
  };

  using FactsOf = std::function<std::shared_ptr<const EgoFacts>(AccountKey)>;

  // `facts_of` is called from the counter's threads.
  static Count Take(std::span<const AccountKey> accounts, const FactsOf& facts_of,
                    CliqueCounter& counter);

  void Keep(const Count& count, CellBook& book);

  bool taken() const { return cells_.Read(kNodesCell)[0] > 0; }
  Summary Summarize() const;

  std::vector<Persistent*> parts() { return {&cells_}; }

 private:
  Ledger cells_{1};
};

}  // namespace cliqued
