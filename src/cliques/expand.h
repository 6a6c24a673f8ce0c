#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "cliques/composition_code.h"
#include "cliques/search.h"

// Turns leaves into counts of cliques. A leaf stands for the polynomial held × Π (1 + x) over its
// optional nodes x, and Horner's rule sums those with additions alone, in a fixed order. So doubles
// are exact for as long as they can be, and the same in every run beyond that.

namespace cliqued::inline cliques {

// Cliques without their root.
template <typename Number>
struct Expansion {
  std::vector<Number> by_size;  // Ends at the largest size that occurs.
  std::vector<std::pair<Composition, Number>> by_composition;
  bool any_larger = false;  // Than the query's max_size.
};

template <typename Number>
Expansion<Number> ExpandSizes(const Leaves& leaves, std::size_t max_size) {
  Expansion<Number> result{.any_larger = leaves.truncated};
  std::vector<Number>& counts = result.by_size;
  for (std::size_t optional = leaves.size_rows; optional-- > 0;) {
    if (!counts.empty()) {
      if (counts.size() <= max_size) counts.emplace_back(0);
      for (std::size_t size = counts.size() - 1; size > 0; --size) counts[size] += counts[size - 1];
    }
    const std::vector<std::uint64_t>& row = leaves.by_size[optional];
    for (std::size_t held = row.size(); held-- > 0;) {
      if (row[held] == 0) continue;
      result.any_larger |= held + optional > max_size;
      if (held > max_size) continue;
      if (counts.size() <= held) counts.resize(held + 1);
      counts[held] += static_cast<Number>(row[held]);
    }
  }
  return result;
}

template <typename Number, typename Code>
class CompositionExpander {
 public:
  CompositionExpander(const Code& code, const Query& query) : code_(code), query_(query) {}

  Expansion<Number> Expand(const Leaves& leaves) {
    result_.any_larger = leaves.truncated;
    Collect(code_.Groups(leaves));
    while (!sums_.empty() && sums_.rbegin()->first != Key()) ApplyOneOptional();
    Polynomial& cliques = sums_[Key()];
    result_.by_composition.reserve(cliques.size());
    for (Term& term : cliques) {
      if (result_.by_size.size() <= term.size) result_.by_size.resize(term.size + 1);
      result_.by_size[term.size] += term.count;
      result_.by_composition.emplace_back(code_.Decode(term.key), std::move(term.count));
    }
    return std::move(result_);
  }

 private:
  using Key = typename Code::Key;

  struct Term {
    Key key;
    std::size_t size;
    Number count;
  };
  using Polynomial = std::vector<Term>;  // In order of key.

  void Collect(std::vector<LeafGroup<Key>> groups) {
    std::ranges::sort(groups, {}, [](auto& group) { return std::tie(group.optional, group.held); });
    for (LeafGroup<Key>& group : groups) {
      const std::size_t size = code_.Size(group.held);
      const std::size_t optional = code_.Size(group.optional);
      if (size + optional > query_.max_size) {
        result_.any_larger = true;
      } else if (optional >= std::bit_width(query_.max_compositions)) {
        RefuseEarly(code_.Decode(group.optional));
      }
      if (size > query_.max_size) continue;
      sums_[group.optional].push_back(
          {std::move(group.held), size, static_cast<Number>(group.count)});
    }
  }

  // One leaf alone may pass the limit, which is quicker to see than to reach.
  void RefuseEarly(const Composition& optional) const {
    std::size_t subsets = 1;
    for (const auto& [category, nodes] : optional) {
      LimitCompositions(subsets *= nodes + 1, query_.max_compositions);
    }
  }

  void ApplyOneOptional() {
    if (query_.cancel != nullptr && *query_.cancel) throw Interrupted();
    auto last = sums_.extract(std::prev(sums_.end()));
    const Key node = code_.Top(last.key());
    Polynomial with_node;
    with_node.reserve(last.mapped().size());
    for (const Term& term : last.mapped()) {
      if (term.size == query_.max_size) continue;
      with_node.push_back({code_.With(term.key, node), term.size + 1, term.count});
    }
    Polynomial& sum = sums_[code_.WithoutTop(last.key(), node)];
    sum = Add(std::move(sum), Add(std::move(last.mapped()), std::move(with_node)));
    LimitCompositions(sum.size(), query_.max_compositions);
  }

  static Polynomial Add(Polynomial left, Polynomial right) {
    if (left.empty()) return right;
    Polynomial sum;
    sum.reserve(left.size() + right.size());
    auto next = left.begin();
    for (Term& term : right) {
      while (next != left.end() && next->key < term.key) sum.push_back(std::move(*next++));
      if (next != left.end() && next->key == term.key) term.count += next++->count;
      sum.push_back(std::move(term));
    }
    std::move(next, left.end(), std::back_inserter(sum));
    return sum;
  }

  const Code& code_;
  const Query& query_;
  std::map<Key, Polynomial> sums_;  // By the optional nodes that are still to be applied.
  Expansion<Number> result_;
};

// Sets a query to count by composition, packed if cliques of up to `max_size` nodes allow.
// The result must outlive the query.
inline std::optional<PackedCode> AskForCompositions(Query& query,
                                                    std::span<const CategoryId> categories,
                                                    std::size_t max_size) {
  std::optional<PackedCode> code = PackedCode::For(categories, max_size, query.kind);
  query.output = code ? Output::kKeys : Output::kLists;
  query.categories = categories;
  if (code) query.packed_tags = code->tags();
  return code;
}

template <typename Number>
Expansion<Number> Expand(const Leaves& leaves, const Query& query,
                         const std::optional<PackedCode>& code) {
  if (query.output == Output::kSizes) return ExpandSizes<Number>(leaves, query.max_size);
  if (code) return CompositionExpander<Number, PackedCode>(*code, query).Expand(leaves);
  return CompositionExpander<Number, ListCode>({}, query).Expand(leaves);
}

}  // namespace cliqued::inline cliques
