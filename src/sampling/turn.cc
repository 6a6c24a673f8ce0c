#include "sampling/turn.h"

#include <fmt/format.h>

#include <array>

#include "base/bytes.h"
#include "sampling/turn_bytes.h"

namespace cliqued {
namespace {

// The bits of a record's first number say which parts follow.
enum Part : std::uint8_t { kEgo = 1, kFrame = 2, kWalk = 4, kStart = 8, kPartner = 16, kAll = 31 };

std::string KeyOfTurn(std::uint64_t index) {
  return kTurnPrefix + ByteWriter().Fixed(index).Take();
}

auto FieldsOf(auto& step_sums) {
  return std::array{&step_sums.steps,         &step_sums.inverse_weight,
                    &step_sums.log_length,    &step_sums.log_length_squared,
                    &step_sums.nearby.hits,   &step_sums.nearby.marks,
                    &step_sums.direct.hits,   &step_sums.direct.marks,
                    &step_sums.marks_variance};
}

Turn Decode(std::uint64_t index, std::string_view value) {
  ByteReader in(value);
  Turn turn{.index = index};
  const std::uint64_t parts = in.Varint();
  if ((parts & kEgo) != 0) {
    turn.ego = in.Varint();
    turn.weight = in.Real();
  }
  if ((parts & kFrame) != 0) {
    turn.frame_size = in.Varint();
    turn.frame_weight = in.Real();
  }
  if ((parts & kWalk) != 0) {
    turn.chain = static_cast<std::uint32_t>(in.Varint());
    turn.step = in.Varint();
    for (double* const sum : FieldsOf(turn.step_sums)) *sum = in.Real();
    turn.tuning = ReadTuning(in);
  }
  if ((parts & kStart) != 0) turn.start = in.Varint();
  if ((parts & kPartner) != 0) {
    turn.partner = in.Varint();
    turn.chance = in.Real();
  }
  turn.new_lists.resize(in.Count());
  for (AccountKey& key : turn.new_lists) key = in.Varint();
  if (!in.done() || parts > kAll)
    throw DamagedRecord(fmt::format("stored draw {} is damaged", index));
  return turn;
}

}  // namespace

StateChange RecordOf(const Turn& turn) {
  ByteWriter out;
  out.Varint((turn.ego ? kEgo : 0) | (turn.frame_size > 0 ? kFrame : 0) |
             (turn.step > 0 ? kWalk : 0) | (turn.start ? kStart : 0) |
             (turn.partner ? kPartner : 0));
  if (turn.ego) out.Varint(*turn.ego).Real(turn.weight);
  if (turn.frame_size > 0) out.Varint(turn.frame_size).Real(turn.frame_weight);
  if (turn.step > 0) {
    out.Varint(turn.chain).Varint(turn.step);
    for (const double* const sum : FieldsOf(turn.step_sums)) out.Real(*sum);
    WriteTuning(turn.tuning, out);
  }
  if (turn.start) out.Varint(*turn.start);
  if (turn.partner) out.Varint(*turn.partner).Real(turn.chance);
  out.Varint(turn.new_lists.size());
  for (const AccountKey key : turn.new_lists) out.Varint(key);
  return {KeyOfTurn(turn.index), out.Take()};
}

void ReadTurns(const SavedState& saved, std::uint64_t first,
               const std::function<bool(Turn)>& visit) {
  std::uint64_t index = first;
  saved.Scan(std::string(1, kTurnPrefix), KeyOfTurn(first),
             [&](std::string_view key, std::string_view value) {
               if (key != KeyOfTurn(index))
                 throw DamagedRecord(fmt::format("stored draw {} is missing", index));
               return visit(Decode(index++, value));
             });
}

}  // namespace cliqued
