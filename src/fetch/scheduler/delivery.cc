#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/log.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/text.h"

namespace cliqued::fetch {
namespace {

// The first few lists can look cut by chance, and a line in the log cannot be taken back.
constexpr std::uint64_t kListsBeforeLogging = 20;

std::string WhyLeftOut(const Task& task) {
  switch (task.standing) {
    case Standing::kGone:
      return "does not exist (" + task.cause + ")";
    case Standing::kOverCap:
      return "has a list longer than " + (task.cause.empty() ? "source.max_neighbors" : task.cause);
    case Standing::kHidden:
      return "has a hidden list (" + task.cause + ")";
    default:
      return "keeps failing (" + task.cause + ")";
  }
}

}  // namespace

void Scheduler::Deliver(const TaskPtr& task) {
  const Page& whole = task->list.whole();
  const bool past_limit = task->list.TooLong(plugin_.most_ids());
  std::shared_ptr<NeighborList> list;
  if (past_limit) {
    task->standing = Standing::kOverCap;
    task->cause =
        fmt::format("the limit of {} ids or {} MiB", plugin_.most_ids(), kMostIdBytesOfList >> 20);
  } else if (task->standing == Standing::kVisible) {
    list = std::make_shared<NeighborList>(task->account, whole.ids);
    task->cause.clear();
    if (OverCap(std::max<std::uint64_t>(list->size(), whole.min_length))) {
      task->standing = Standing::kOverCap;
    }
  }
  Audit(*task, list);
  if (task->standing == Standing::kVisible) {
    list->set_category(CategoryOf(whole.attribute));
    if (names_) names_->Add(task->account, whole.name, whole.attribute);
  } else if (task->typed_name) {
    throw InputError("sampling.start: the account \"" + Shown(*task->typed_name) + "\" " +
                     WhyLeftOut(*task));
  } else {
    list = std::make_shared<NeighborList>(task->account, task->standing);
  }
  if (task->standing == Standing::kFailed || past_limit) {
    LogWarning(
        fmt::format("account {} is left out: it {}", Shown(task->account), WhyLeftOut(*task)));
  }
  finished_.emplace_back(task, std::move(list));
  HandOver();
}

CategoryId Scheduler::CategoryOf(const std::string& attribute) {
  if (attribute.empty()) return kUnknownCategory;
  const bool surplus =
      options_.max_categories != 0 && categories_.size() >= options_.max_categories;
  return categories_.Intern(surplus ? kSurplusCategory : attribute);
}

// It is saved before the list, so that a crash may count a list twice, but hides none.
void Scheduler::Audit(const Task& task, const ListPtr& list) {
  if (task.standing == Standing::kVisible) {
    audit_.Add(list, task.list);
  } else if (task.standing == Standing::kOverCap && OverCap(task.list.whole().ids.size())) {
    audit_.NoteOverCap();
  } else {
    return;
  }
  SaveFindings();
  counts_.warnings = audit_.Warnings();
  for (const Notice& warning : counts_.warnings) {
    if (audit_.lists() < kListsBeforeLogging) break;
    if (logged_warnings_.insert(warning.code).second) LogWarning(warning.message);
  }
}

void Scheduler::HandOver() {
  const bool was_full = std::exchange(names_disk_full_, names_ && !names_->Flush());
  if (names_disk_full_) {
    if (!was_full) LogWarning("the disk of " + options_.names_file + " is full; waiting for room");
    return;
  }
  for (; !finished_.empty(); finished_.pop_front()) {
    auto& [task, list] = finished_.front();
    --counts_.queued;
    // Whoever has the list must also be able to see a warning about it.
    if (!counts_.warnings.empty()) listener_.on_status(Status());
    const bool visible = list->visible();
    listener_.on_list(std::move(list), visible ? task->list.whole().attributes : Attributes());
    notes_.ErasePages(task->account, task->list.pages());
    if (task->typed_name) listener_.on_resolved(*task->typed_name, task->account);
  }
}

}  // namespace cliqued::fetch
