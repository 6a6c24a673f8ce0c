// A frame is listed in parts, each a task with a cursor in the notes. The first part has no name,
// and may add others. Until the frame is whole there are no lists, so that part's first page serves
// as the witness, under its empty name.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/log.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/text.h"
#include "fetch/url.h"
#include "text/numbers.h"

namespace cliqued::fetch {

void Scheduler::BeginFrame() {
  if (notes_.frame_parts().empty()) notes_.SaveFramePart("", {});
  // A part may end at once, and so leave the notes.
  const std::map<std::string, Notes::FramePart> parts = notes_.frame_parts();
  EndFrameIfListed();
  for (const auto& [name, part] : parts) {
    if (!part.done) BeginFramePart(name, part.cursor);
  }
}

void Scheduler::BeginFramePart(const std::string& name, const std::string& cursor) {
  counts_.frame_requests_left += notes_.frame_parts().at(name).requests_left;
  const auto task = std::make_shared<Task>(
      Task{.order = next_order_++, .kind = CLIQUED_TASK_FRAME, .account = name});
  task->list.StartAt(cursor);
  Advance(task);
}

void Scheduler::TakeFramePage(const TaskPtr& task, Answer answer) {
  NoteSuccess(*task, /*gave_ids=*/false);
  if (task->is_witness()) return;
  task->refusals = {};
  task->standing = Standing::kVisible;
  if (!answer.page.ids.empty() || answer.id_range) {
    listener_.on_frame({.ids = std::move(answer.page.ids), .id_range = answer.id_range});
  }
  for (const auto& [name, requests] : answer.frame_parts) {
    if (notes_.frame_parts().contains(name)) continue;
    notes_.SaveFramePart(name, {.requests_left = std::min<std::uint64_t>(requests, UINT32_MAX)});
    BeginFramePart(name, "");
  }
  const std::string& cursor = answer.page.cursor;
  if (answer.verdict == CLIQUED_DONE || cursor == task->list.whole().cursor) {
    return EndFramePart(*task);
  }
  std::uint64_t requests_left = notes_.frame_parts().at(task->account).requests_left;
  if (requests_left > 0) {
    --requests_left;
    --counts_.frame_requests_left;
  }
  notes_.SaveFramePart(task->account, {cursor, requests_left});
  task->list.StartAt(cursor);
  Advance(task);
}

void Scheduler::EndFramePart(const Task& task) {
  const bool left_out = task.standing != Standing::kVisible;
  counts_.frame_requests_left -= notes_.frame_parts().at(task.account).requests_left;
  if (!task.account.empty()) {
    if (left_out)
      LogDetail(fmt::format("the frame lacks {}: {}", HostName(task.origin), task.cause));
    frame_parts_left_out_ += left_out ? 1 : 0;
    notes_.EraseFramePart(task.account);
  } else if (left_out) {
    throw Error(
        fmt::format("{} does not list its accounts ({}); set sampling.start, or give a frame "
                    "with sampling.frame or sampling.id_range",
                    Shown(HostName(task.origin)), task.cause));
  } else {
    notes_.SaveFramePart("", {.done = true});
  }
  EndFrameIfListed();
}

void Scheduler::EndFrameIfListed() {
  if (notes_.frame_parts().size() > 1 || !notes_.frame_parts().begin()->second.done) return;
  if (frame_parts_left_out_ > 0) {
    LogWarning("the frame lacks the accounts of " + Counted(frame_parts_left_out_, "server") +
               " that could not or might not be asked");
  }
  --counts_.queued;
  watch_.DropWitness("");
  SaveFindings();
  listener_.on_frame({.last = true});
  notes_.EraseFramePart("");
}

}  // namespace cliqued::fetch
