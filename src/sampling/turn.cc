#include "sampling/turn.h"

#include <fmt/format.h>

#include <array>

#include "base/bytes.h"
#include "sampling/turn_bytes.h"

namespace cliqued {
namespace {

// The bits of a record's first number say which parts follow.
enum Part : std::uint8_t {
  kEgo = 1,
  kFrame = 2,
  kWalk = 4,
  kStart = 8,
  kPartner = 16,
  kRound = 32,
  kAll = 63
};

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

auto FieldsOfRound(auto& round) {
  return std::array{&round.tries, &round.listing, &round.empty, &round.exposure};
}

void WriteKeys(const std::vector<AccountKey>& keys, ByteWriter& out) {
  out.Varint(keys.size());
  for (const AccountKey key : keys) out.Varint(key);
}

std::vector<AccountKey> ReadKeys(ByteReader& in) {
  std::vector<AccountKey> keys(in.Count());
  for (AccountKey& key : keys) key = in.Varint();
  return keys;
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
  if ((parts & kRound) != 0) {
    turn.step = in.Varint();
    turn.tuning = ReadTuning(in);
    RoundPart& round = turn.round.emplace();
    for (double* const field : FieldsOfRound(round)) *field = in.Real();
    round.outside_frame = in.Varint() != 0;
    round.whole_network = ReadKeys(in);
  }
  turn.new_lists = ReadKeys(in);
  if (!in.done() || parts > kAll)
    throw DamagedRecord(fmt::format("stored draw {} is damaged", index));
  return turn;
}

}  // namespace

StateChange RecordOf(const Turn& turn) {
  const bool of_chain = turn.step > 0 && !turn.round;
  ByteWriter out;
  out.Varint((turn.ego ? kEgo : 0) | (turn.frame_size > 0 ? kFrame : 0) | (of_chain ? kWalk : 0) |
             (turn.start ? kStart : 0) | (turn.partner ? kPartner : 0) | (turn.round ? kRound : 0));
  if (turn.ego) out.Varint(*turn.ego).Real(turn.weight);
  if (turn.frame_size > 0) out.Varint(turn.frame_size).Real(turn.frame_weight);
  if (of_chain) {
    out.Varint(turn.chain).Varint(turn.step);
    for (const double* const sum : FieldsOf(turn.step_sums)) out.Real(*sum);
    WriteTuning(turn.tuning, out);
  }
  if (turn.start) out.Varint(*turn.start);
  if (turn.partner) out.Varint(*turn.partner).Real(turn.chance);
  if (turn.round) {
    WriteTuning(turn.tuning, out.Varint(turn.step));
    for (const double* const field : FieldsOfRound(*turn.round)) out.Real(*field);
    WriteKeys(turn.round->whole_network, out.Varint(turn.round->outside_frame ? 1 : 0));
  }
  WriteKeys(turn.new_lists, out);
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
