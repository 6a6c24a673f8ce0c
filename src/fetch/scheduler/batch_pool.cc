#include "fetch/scheduler/batch_pool.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/log.h"

namespace cliqued::fetch {

bool BatchPool::Join(const TaskPtr& task) {
  if (most_ == 0) return false;
  if (to_go_alone_ > 0) {
    --to_go_alone_;
    return false;
  }
  groups_[task->group].waiting.emplace(task->order, task);
  return true;
}

// While one is in flight, its members' next pages and what they lead to will fill the next.
TaskPtr BatchPool::Open(const std::string& group) {
  const auto found = groups_.find(group);
  if (found == groups_.end()) return nullptr;
  Group& pool = found->second;
  if (pool.opener || pool.waiting.size() < (pool.in_flight > 0 ? size_ : 1)) return nullptr;
  return pool.opener = pool.waiting.begin()->second;
}

std::vector<TaskPtr> BatchPool::Take(const std::string& group) {
  Group& pool = groups_.at(group);
  pool.opener = nullptr;
  ++pool.in_flight;
  std::vector<TaskPtr> members;
  while (members.size() < size_ && !pool.waiting.empty()) {
    members.push_back(std::move(pool.waiting.extract(pool.waiting.begin()).mapped()));
  }
  return members;
}

std::vector<TaskPtr> BatchPool::End(const std::string& group,
                                    const std::vector<TaskPtr>& to_try_again) {
  Group& pool = groups_.at(group);
  for (const TaskPtr& task : to_try_again) pool.waiting.emplace(task->order, task);
  std::vector<TaskPtr> released;
  // An open batch keeps the member that it has.
  while (to_go_alone_ > 0 && pool.waiting.size() > (pool.opener ? 1U : 0U)) {
    auto last = std::prev(pool.waiting.end());
    if (last->second == pool.opener) --last;
    released.push_back(std::move(pool.waiting.extract(last).mapped()));
  }
  if (--pool.in_flight == 0 && pool.waiting.empty()) groups_.erase(group);
  return released;
}

void BatchPool::NoteAnswered(std::size_t members, std::size_t answered) {
  constexpr int kMostDoublings = 12;
  if (answered == 0) {
    fruitless_ = std::min(fruitless_ + 1, kMostDoublings);
    if (!working()) to_go_alone_ = std::size_t{1} << fruitless_;
    return;
  }
  fruitless_ = 0;
  to_go_alone_ = 0;
  answered_size_ = std::max(answered_size_, members);
  if (members >= failed_size_) failed_size_ = 0;
  if (members >= ceiling_ && ceiling_ < most_ && ++answered_at_ceiling_ >= patience_) {
    answered_at_ceiling_ = 0;
    failed_size_ = ceiling_ = std::min(most_, ceiling_ + 1 + ceiling_ / 4);
  }
  size_ = failed_size_ > 0 ? std::min(ceiling_, failed_size_) : ceiling_;
}

void BatchPool::NoteFailed(std::size_t members) {
  constexpr std::size_t kMostPatience = 4096;
  if (members == 1) return NoteAnswered(1, 0);
  const std::size_t answered = std::exchange(answered_size_, 0);
  size_ = std::min(size_, members / 2);
  if (std::exchange(failed_size_, members) == 0 || answered == 0 || members <= answered) return;
  ceiling_ = std::max(answered, members * 2 / 3);
  failed_size_ = answered_at_ceiling_ = 0;
  patience_ = std::min(2 * patience_, kMostPatience);
  LogInfo(fmt::format("requests for {} accounts at once keep failing, so each now asks for {}",
                      members, ceiling_));
}

}  // namespace cliqued::fetch
