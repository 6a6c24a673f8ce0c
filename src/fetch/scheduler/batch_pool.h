#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "fetch/scheduler/task.h"

namespace cliqued::fetch {

// The tasks that wait to share a request, by group, and how many one request should carry. A batch
// that fails is halved. Once that works the size that failed is tried again, and if it fails again
// it is too large, and is tried more and more rarely. Where even one task fails, as on a server
// without the route, more and more go alone between tries.
class BatchPool {
 public:
  explicit BatchPool(std::size_t most) : most_(most), ceiling_(most), size_(most) {}

  // False if the task should go alone.
  bool Join(const TaskPtr& task);

  // If the group needs another batch, returns its oldest task, and counts the batch as open.
  TaskPtr Open(const std::string& group);
  bool IsFull(const std::string& group) const { return groups_.at(group).waiting.size() >= size_; }
  // The members of the open batch, which is then in flight.
  std::vector<TaskPtr> Take(const std::string& group);
  // Ends a batch in flight. Returns the tasks that should now go alone.
  std::vector<TaskPtr> End(const std::string& group, const std::vector<TaskPtr>& to_try_again);

  void NoteAnswered(std::size_t members, std::size_t answered);
  void NoteFailed(std::size_t members);

  std::size_t size() const { return size_; }
  bool working() const { return fruitless_ < kFruitlessToPause; }

 private:
  static constexpr int kFruitlessToPause = 3;

  struct Group {
    std::map<std::uint64_t, TaskPtr> waiting;
    TaskPtr opener;  // Of the open batch, if there is one.
    std::size_t in_flight = 0;
  };

  std::size_t most_;
  std::size_t ceiling_;
  std::size_t size_;
  std::size_t failed_size_ = 0;    // The latest, until one as large is answered.
  std::size_t answered_size_ = 0;  // The largest since then.
  // The full batches that must be answered before the ceiling rises, and those that have been.
  std::size_t patience_ = 64;
  std::size_t answered_at_ceiling_ = 0;
  int fruitless_ = 0;  // Batches in a row that answered nothing, though they were not too large.
  std::size_t to_go_alone_ = 0;
  std::map<std::string, Group> groups_;
};

}  // namespace cliqued::fetch
