#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/thread_pool.h"
#include "cliqued/graph/account.h"
#include "cliqued/graph/graph.h"
#include "text/origin.h"

namespace cliqued::inline formats {

inline constexpr std::size_t kMaxNodes = 1'000'000'000;
// A file may declare this many nodes by their number alone, without listing them.
inline constexpr std::size_t kMaxDeclaredNodes = 100'000'000;

// Collects the nodes and links of a file, in any order, and makes a Graph of them.
class GraphBuilder {
 public:
  // Stands for a node until Finish. A small plain number is its own handle, and needs no lookup.
  using Handle = Node;
  using Pairs = std::vector<std::pair<Handle, Handle>>;
  static constexpr Handle kSmallNumbers = 1 << 23;

  // `origin` must outlive this.
  GraphBuilder(const Origin& origin, unsigned threads) : origin_(origin), pool_(threads) {}

  ThreadPool& pool() { return pool_; }

  Handle Add(std::string_view id);
  // The node whose id is this number. REQUIRES: IsNumericKey(number).
  Handle Add(std::uint64_t number) {
    if (number >= small_.size()) return AddBeyondTable(number);
    small_[number] = 1;
    return static_cast<Handle>(number);
  }
  bool Has(std::string_view id) const;
  bool empty() const { return small_.empty() && other_ids_.empty(); }
  // These two take time in proportion to the largest small number.
  std::size_t size() const;
  bool HasNumberAbove(std::uint64_t number) const;
  // The ids that are not small plain numbers.
  const std::vector<std::string>& other_ids() const { return other_ids_; }

  // Saves copying the links as they grow.
  void ExpectLinks(std::size_t count) { links_.reserve(count); }
  // Goes one way if the graph turns out to be directed.
  void Link(Handle from, Handle to) { links_.emplace_back(from, to); }
  // Adds the nodes too. REQUIRES: each number is below kSmallNumbers.
  void LinkNumbers(const Pairs& numbers);
  // For a link that the file declares to go one way or both ways.
  void Connect(Handle from, Handle to, bool one_way) {
    (one_way ? links_ : ties_).emplace_back(from, to);
    declared_directed_ = declared_directed_ || one_way;
  }
  void DeclareDirected() { declared_directed_ = true; }
  // For a layout that holds directed graphs, but in which people also write each tie just once.
  // It is directed if any link is returned.
  void PresumeDirected() { declared_directed_ = presumed_ = true; }
  // Whether the links, with `others`, join every two nodes.
  bool JoinsAllPairs(Pairs others) const;
  // Whether some node starts one link and ends another.
  bool HasNodeAtBothEnds() const;
  void SetCategory(Handle node, std::string_view category);
  Categories& categories() const { return *graph_.category_names; }

  // `directed` overrides what the file declared.
  Graph Finish(std::optional<bool> directed);

 private:
  Handle AddBeyondTable(std::uint64_t number);
  Handle AddOther(AccountKey key, std::string_view id);
  void NoteDoubtfulIds() const;
  void NumberNodes();
  Node NodeOf(Handle handle) const {
    return handle < kSmallNumbers ? small_[handle] : other_nodes_[handle - kSmallNumbers];
  }
  void BuildLists(bool direction_known);
  void ExamineDirections(bool chosen_by_user);

  const Origin& origin_;
  ThreadPool pool_;
  Graph graph_;
  std::vector<Node> small_;  // By number: whether it is a node, and from Finish on which.
  absl::flat_hash_map<AccountKey, Handle> other_handles_;
  std::vector<std::string> other_ids_;
  std::vector<Node> other_nodes_;
  Pairs links_;
  Pairs ties_;
  std::vector<std::pair<Handle, CategoryId>> categories_;
  bool declared_directed_ = false;
  bool presumed_ = false;
};

}  // namespace cliqued::inline formats
