#include "tally/running_totals.h"

#include "sampling/turn_bytes.h"

namespace cliqued {
namespace {

// The order of these is the order in the record.
auto Counters(RunningTotals& p) {
  return std::array{&p.turns,           &p.draws,         &p.distinct_egos,     &p.lists,
                    &p.excluded.hidden, &p.excluded.gone, &p.excluded.over_cap, &p.excluded.failed,
                    &p.frame_size,      &p.steps,         &p.harvest.turns};
}

auto Flags(RunningTotals& p) { return std::array{&p.just_drew, &p.all_lists_in, &p.outside_frame}; }

auto Sums(RunningTotals& p) {
  return std::array{&p.egos, &p.degrees, &p.own_squares, &p.neighbor_squares, &p.frame_weight};
}

}  // namespace

void RunningTotals::SaveChanges(const Emit& emit) {
  ByteWriter out;
  for (const std::uint64_t* const counter : Counters(*this)) out.Varint(*counter);
  for (const bool* const flag : Flags(*this)) out.Varint(*flag ? 1 : 0);
  for (const double* const sum : Sums(*this)) out.Real(*sum);
  WriteTuning(tuning, out);
  out.Varint(harvest.clock).Varint(starts.size());
  for (const AccountKey start : starts) out.Varint(start);
  emit("", out.Varint(members).Take());
}

void RunningTotals::Restore(std::string_view /*key*/, std::string_view value) {
  ByteReader in(value);
  for (std::uint64_t* const counter : Counters(*this)) *counter = in.Varint();
  for (bool* const flag : Flags(*this)) *flag = in.Varint() != 0;
  for (double* const sum : Sums(*this)) *sum = in.Real();
  tuning = ReadTuning(in);
  harvest.clock = static_cast<std::uint32_t>(in.Varint());
  starts.resize(in.Count());
  for (AccountKey& start : starts) start = in.Varint();
  members = in.done() ? 0 : in.Varint();
}

}  // namespace cliqued
