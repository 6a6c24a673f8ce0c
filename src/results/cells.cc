#include "results/cells.h"

#include "base/bytes.h"
#include "base/hash.h"

namespace cliqued {

std::vector<CellCount> CellBook::Split(const CliqueCounts& counts, std::uint32_t root_size,
                                       std::uint32_t least_size) {
  const auto roots = [&](double size) { return root_size == 1 ? size : size * (size - 1); };
  std::vector<CellCount> cells;
  cells.reserve(counts.by_size.size() + counts.by_composition.size() + 3);
  CellCount total{.cell = kTotalCell};
  for (std::uint32_t size = least_size; size < counts.by_size.size(); ++size) {
    const double cliques = counts.by_size[size];
    if (cliques == 0) continue;
    cells.push_back({SizeCell(size), cliques, cliques / roots(size)});
    total.cliques += cliques;
    total.share += cells.back().share;
  }
  if (!cells.empty()) cells.push_back(total);
  for (const auto& [composition, cliques] : counts.by_composition) {
    const std::uint32_t size = SizeOf(composition);
    if (size >= least_size) cells.push_back({CellOf(composition), cliques, cliques / roots(size)});
  }
  for (CellCount& cell : cells) cell.sampled = counts.sampled;
  return cells;
}

Cell CellBook::CellOf(const Composition& composition) {
  std::uint64_t hash = 0;
  for (const auto& [category, members] : composition) {
    while (name_hashes_.size() <= category) {
      name_hashes_.push_back(
          HashText(categories_.Name(static_cast<CategoryId>(name_hashes_.size()))));
    }
    hash += Mix(name_hashes_[category] + members);
  }
  const Cell cell = hash | Cell{1} << 63;
  if (const auto [entry, added] = compositions_.try_emplace(cell); added) {
    entry->second = Named(composition, categories_);
    unsaved_.push_back(cell);
  }
  return cell;
}

const NamedComposition& CellBook::CompositionOf(Cell cell) const {
  const auto found = compositions_.find(cell);
  if (found == compositions_.end()) throw DamagedRecord("a stored composition is missing");
  return found->second;
}

void CellBook::SaveChanges(const Emit& emit) {
  for (const Cell cell : unsaved_) {
    ByteWriter value;
    for (const auto& [name, members] : compositions_.at(cell)) value.Text(name).Varint(members);
    emit(ByteWriter().Fixed(cell).Take(), value.Take());
  }
  unsaved_.clear();
}

void CellBook::Restore(std::string_view key, std::string_view value) {
  NamedComposition composition;
  for (ByteReader in(value); !in.done();) {
    const std::string_view name = in.Text();
    composition.emplace_back(name, in.Varint());
  }
  compositions_[ByteReader(key).Fixed()] = std::move(composition);
}

}  // namespace cliqued
