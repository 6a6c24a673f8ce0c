#include "cliques/neighborhood_search.h"

#include <algorithm>
#include <stdexcept>

namespace cliqued::inline cliques {
namespace {

constexpr std::size_t kMostMembersInOneMatrix = 1024;

}  // namespace

NeighborhoodSearch::NeighborhoodSearch(const Adjacency& ties, std::span<const Role> roles,
                                       CliqueKind kind, Worker& worker)
    : ties_(ties), roles_(roles), worker_(worker), frame_(worker.arena), members_(ties.size()) {
  if (!roles.empty()) {
    if (roles.size() != ties.size()) throw std::invalid_argument("each node needs one role");
    DropIrrelevant(kind);
  }
  if (members_ > kMostMembersInOneMatrix) graph_.emplace(ties_, roles_);
}

// A node tied to no wanted node is in no clique that counts, and extends none.
void NeighborhoodSearch::DropIrrelevant(CliqueKind kind) {
  any_wanted_ = std::ranges::find(roles_, Role::kWanted) != roles_.end();
  const std::span<Role> kept(frame_.Take<Role>(roles_.size()), roles_.size());
  if (any_wanted_) {
    std::ranges::fill(kept, Role::kAbsent);
    for (Node node = 0; node < roles_.size(); ++node) {
      if (roles_[node] != Role::kWanted) continue;
      kept[node] = Role::kWanted;
      for (const Node neighbor : ties_[node]) kept[neighbor] = roles_[neighbor];
    }
  } else {
    std::ranges::copy(roles_, kept.begin());
  }
  if (kind == CliqueKind::kAll) std::ranges::replace(kept, Role::kBlocker, Role::kAbsent);
  roles_ = kept;
  members_ = 0;
  for (Node node = 0; node < roles_.size(); ++node) members_ += IsMember(node);
}

Subproblem NeighborhoodSearch::BuildMatrix(const Query& query) {
  const std::size_t words = WordsFor(members_);
  const std::size_t blockers = std::ranges::count(roles_, Role::kBlocker);
  auto* rows = frame_.Take<std::uint64_t>((members_ + blockers) * words);
  auto* tags = frame_.Take<Tag>(members_);
  auto* wanted = frame_.TakeZeroed<std::uint64_t>(words);
  auto* bits = frame_.TakeZeroed<std::uint64_t>(ties_.size());  // Each member's, within its word.
  auto* last_in_word = frame_.Take<Node>(words);
  for (Node node = 0, column = 0; node < ties_.size(); ++node) {
    if (!IsMember(node)) continue;
    bits[node] = std::uint64_t{1} << column % 64;
    last_in_word[column / 64] = node;
    if (any_wanted_ && roles_[node] == Role::kWanted) wanted[column / 64] |= bits[node];
    tags[column++] = query.TagOf(node);
  }
  for (Node node = 0, column = 0, excluded_row = members_; node < ties_.size(); ++node) {
    if (!IsMember(node) && roles_[node] != Role::kBlocker) continue;
    std::uint64_t* row = rows + (IsMember(node) ? column++ : excluded_row++) * words;
    const std::span<const Node> neighbors = ties_[node];
    auto next = neighbors.begin();
    for (std::size_t word = 0; word < words; ++word) {
      std::uint64_t found = 0;
      for (; next != neighbors.end() && *next <= last_in_word[word]; ++next) found |= bits[*next];
      row[word] = found;
    }
  }
  return {members_, blockers, rows, tags, nullptr, any_wanted_ ? wanted : nullptr};
}

void NeighborhoodSearch::Prepare(Query& query) {
  if (!graph_) {
    matrix_ = BuildMatrix(query);
    return;
  }
  query.graph = &*graph_;
  query.roles = roles_;
  query.any_wanted = any_wanted_;
}

void NeighborhoodSearch::Run(const Query& query, ThreadPool* pool) {
  if (!graph_) return Search(query, pool, worker_).Run(matrix_);
  if (query.kind == CliqueKind::kAll && !any_wanted_) {
    Search(query, nullptr, worker_).Run({});  // Finds the root alone.
  }
  Search(query, pool, worker_).RunOnGraph();
}

}  // namespace cliqued::inline cliques
