#pragma once

#include <cstdint>
#include <limits>
#include <unordered_map>
#include <vector>

#include "cliqued/graph/clique_counts.h"
#include "stats/persistent.h"

namespace cliqued {

// Names one figure that is estimated. In ascending order: the nodes, the total, the empty accounts,
// the sizes, the nodes by largest clique, the sums over ties, the nodes by category and largest
// clique, the nodes by category, the terms of the statistics of composition, the compositions.
// Stores hold these values.
using Cell = std::uint64_t;

inline constexpr Cell kNodesCell = 0;
inline constexpr Cell kTotalCell = 1;
inline constexpr Cell kEmptyAccountsCell = 2;
inline constexpr Cell kFirstTieCell = Cell{3} << 32;
inline constexpr Cell kFirstPeopleCell = Cell{1} << 60;
inline constexpr Cell kFirstCategoryCell = Cell{1} << 61;
inline constexpr Cell kFirstTermCell = Cell{1} << 62;
inline constexpr Cell kLastCell = std::numeric_limits<Cell>::max();

constexpr Cell SizeCell(std::uint32_t size) { return Cell{1} << 32 | size; }
constexpr Cell LargestCell(std::uint32_t size) { return Cell{2} << 32 | size; }
constexpr bool IsSizeCell(Cell cell) { return cell >> 32 == 1; }
constexpr bool IsLargestCell(Cell cell) { return cell >> 32 == 2; }
constexpr bool IsTieCell(Cell cell) { return kFirstTieCell <= cell && cell < kFirstPeopleCell; }
constexpr bool IsPeopleCell(Cell cell) { return cell >> 60 == 1; }
constexpr bool IsCategoryCell(Cell cell) { return cell >> 61 == 1; }
constexpr bool IsTermCell(Cell cell) { return cell >> 62 == 1; }
constexpr bool IsCompositionCell(Cell cell) { return cell >> 63 == 1; }
constexpr bool CountsNodes(Cell cell) {
  return cell == kNodesCell || IsLargestCell(cell) || IsPeopleCell(cell) || IsCategoryCell(cell);
}

// The sizes and all that comes before them, which is what the stop rule reads.
inline constexpr Cell kLastSizeCell = LargestCell(0) - 1;

// What the cliques around one root add to a cell.
struct CellCount {
  Cell cell = 0;
  double cliques = 0;
  double share = 0;      // The same, with each clique shared among all the roots that it holds.
  bool sampled = false;  // These are estimates, so no clique is known to exist.
};

// Gives each composition a cell, from the names of its categories, and remembers which it was.
class CellBook : public Persistent {
 public:
  explicit CellBook(const Categories& categories) : categories_(categories) {}

  // The total, sizes and compositions of the cliques around a root of `root_size` accounts. A
  // clique of k holds k egos, and k(k - 1) ties, as a walk can cross each in both directions.
  // Cliques smaller than `least_size` are left out.
  std::vector<CellCount> Split(const CliqueCounts& counts, std::uint32_t root_size,
                               std::uint32_t least_size);

  Cell CellOf(const Composition& composition);

  // Throws DamagedRecord unless this book issued `cell` for a composition, or restored it.
  const NamedComposition& CompositionOf(Cell cell) const;

  void SaveChanges(const Emit& emit) override;
  void Restore(std::string_view key, std::string_view value) override;

 private:
  const Categories& categories_;
  std::vector<std::uint64_t> name_hashes_;  // By CategoryId.
  std::unordered_map<Cell, NamedComposition> compositions_;
  std::vector<Cell> unsaved_;
};

}  // namespace cliqued
