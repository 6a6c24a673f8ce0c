#pragma once

#include "base/bytes.h"
#include "sampling/step_sums.h"

namespace cliqued {

inline void WriteTuning(const WalkTuning& tuning, ByteWriter& out) {
  out.Varint(tuning.mixing).Varint(tuning.burn_in).Varint(tuning.thin).Varint(tuning.lag);
  out.Real(tuning.fade).Real(tuning.novelty);
}

inline WalkTuning ReadTuning(ByteReader& in) {
  const WalkTuning tuning{in.Varint(), in.Varint(), in.Varint(), in.Varint(), in.Real(), in.Real()};
  if (tuning.thin == 0) throw DamagedRecord();
  return tuning;
}

}  // namespace cliqued
