#pragma once

#include "base/bytes.h"
#include "sampling/stretch.h"

namespace cliqued {

inline void WritePace(const Pace& pace, ByteWriter& out) {
  out.Varint(pace.mixing).Varint(pace.burn_in).Varint(pace.thin).Varint(pace.lag);
  out.Real(pace.fade).Real(pace.novelty);
}

inline Pace ReadPace(ByteReader& in) {
  const Pace pace{in.Varint(), in.Varint(), in.Varint(), in.Varint(), in.Real(), in.Real()};
  if (pace.thin == 0) throw DamagedRecord();
  return pace;
}

}  // namespace cliqued
