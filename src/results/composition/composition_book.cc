#include "results/composition/composition_book.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <utility>

#include "base/bytes.h"
#include "base/hash.h"
#include "results/composition/strata.h"

namespace cliqued {

namespace {

// A large clique's composition takes more memory, but a size needs room for two categories with a
// few unknown members.
bool TooManyCompositions(std::uint32_t size, std::size_t of_size, std::size_t in_all) {
  constexpr std::size_t kAlwaysKept = 10000;
  constexpr std::uint32_t kMembers = 10000;
  return in_all > kAlwaysKept && of_size > std::max(kMembers / std::max(size, 4U), 4 * size);
}

}  // namespace

CompositionBook::CompositionBook(const Categories& categories, const Strata* strata)
    : categories_(categories), strata_(strata), kept_(categories) {}

std::vector<CellCount> CompositionBook::Split(const CliqueCounts& counts, std::uint32_t root_size,
                                              std::uint32_t least_size) {
  if (counts.by_composition.empty()) return kept_.book.Split(counts, root_size, least_size);
  std::vector<CellCount> cells = kept_.book.Split({counts.by_size}, root_size, least_size);
  std::vector<std::pair<std::uint64_t, std::size_t>> order;
  order.reserve(counts.by_composition.size());
  for (const auto& entry : counts.by_composition)
    order.emplace_back(HashOf(entry.first), order.size());
  std::sort(order.begin(), order.end());

  absl::flat_hash_map<Cell, std::size_t> positions(4 * order.size());
  for (const auto& [hash, index] : order) {
    const auto& [composition, cliques] = counts.by_composition[index];
    const double size = SizeOf(composition);
    if (size < least_size) continue;
    const double share = cliques / (root_size == 1 ? size : size * (size - 1));
    for (const auto& [cell, amount] : CellsOf(composition)) {
      const auto [position, added] = positions.try_emplace(cell, cells.size());
      CellCount& sum = added ? cells.emplace_back(CellCount{cell}) : cells[position->second];
      sum.cliques += cliques * amount;
      sum.share += share * amount;
    }
  }
  for (CellCount& cell : cells) cell.sampled = counts.sampled;
  return cells;
}

const std::vector<CellAmount>& CompositionBook::CellsOf(const Composition& composition) {
  const std::uint32_t size = SizeOf(composition);
  cells_.clear();
  known_.clear();
  if (strata_ == nullptr && !Omits(size)) cells_.push_back({Keep(composition), 1});
  for (const auto& [category, members] : composition) {
    if (category != kUnknownCategory) known_.push_back({Register(category), members});
  }
  if (strata_ != nullptr) {
    strata_->AddTerms(size, known_, cells_);
  } else {
    AddTerms(size, known_, !names_.IsFull(), cells_);
  }
  return cells_;
}

Cell CompositionBook::Keep(const Composition& composition) {
  const Cell cell = kept_.book.CellOf(composition);
  if (!kept_.cells.insert(cell).second) return cell;
  const std::uint32_t size = SizeOf(composition);
  if (TooManyCompositions(size, ++kept_.by_size[size], kept_.cells.size())) Omit(size);
  return cell;
}

std::uint64_t CompositionBook::HashOf(const Composition& composition) {
  std::uint64_t hash = 0;
  for (const auto& [category, members] : composition) hash += Mix(Find(category).tag + members);
  return hash;
}

Cell CompositionBook::CellOf(CategoryId category) {
  return CategoryCell(TagIn(Register(category)));
}

const std::string& CompositionBook::NameOf(Cell category) const {
  const auto name = names_.by_tag.find(TagIn(category));
  if (name == names_.by_tag.end()) throw DamagedRecord("a stored category is missing");
  return name->second;
}

void CompositionBook::Annotate(Summary& summary) const {
  for (auto entry = summary.lower_bound(kFirstCategoryCell); entry != summary.end();) {
    const Cell cell = entry->first;
    bool omitted = false;
    if (IsCompositionCell(cell)) {
      omitted = Omits(SizeOf(CompositionOf(cell)));
      if (!omitted) entry->second.composition = CompositionOf(cell);
    } else if (IsCategoryCell(cell) || cell > kLastHomogeneityCell) {
      const std::string& name = NameOf(cell);
      omitted = !IsCategoryCell(cell) && names_.IsFull();
      if (IsCategoryCell(cell) || Term::Of(cell).kind == Term::kMembers)
        entry->second.composition = {{name, 1}};
    }
    entry = omitted ? summary.erase(entry) : std::next(entry);
  }
  const auto mark = [&](std::uint32_t size) {
    summary[Term{.kind = Term::kOmitted, .size = size}.cell()].count = Moments::Exact(0);
  };
  if (names_.IsFull()) mark(0);
  omitted_.ForEach(1, kLastCell, [&](const Ledger::Key& size, std::span<const double>) {
    mark(static_cast<std::uint32_t>(size.first));
  });
}

CompositionBook::Category& CompositionBook::Find(CategoryId category) {
  while (by_id_.size() <= category) {
    const std::string& name = categories_.Name(static_cast<CategoryId>(by_id_.size()));
    by_id_.push_back({strata_ != nullptr ? strata_->CodeOf(name) : TagOf(name)});
  }
  return by_id_[category];
}

CategoryTag CompositionBook::Register(CategoryId category) {
  Category& found = Find(category);
  if (!std::exchange(found.named, true) &&
      names_.by_tag.emplace(TagIn(found.tag), categories_.Name(category)).second) {
    names_.unsaved.push_back(found.tag);
  }
  return found.tag;
}

void CompositionBook::KeptCompositions::Restore(std::string_view key, std::string_view value) {
  book.Restore(key, value);
  const Cell cell = ByteReader(key).Fixed();
  cells.insert(cell);
  ++by_size[SizeOf(book.CompositionOf(cell))];
}

void CompositionBook::CategoryNames::SaveChanges(const Emit& emit) {
  for (const CategoryTag tag : unsaved) emit(ByteWriter().Fixed(tag).Take(), by_tag.at(tag));
  unsaved.clear();
}

void CompositionBook::CategoryNames::Restore(std::string_view key, std::string_view value) {
  by_tag[ByteReader(key).Fixed()] = value;
}

}  // namespace cliqued
