#pragma once

#include "cliqued/results/estimate.h"

namespace cliqued {

// A census has no sampling error, which must not pass for precision if the network changed while it
// was read. This gives such a census's counts the bounds that follow if each of a clique's ties may
// have been lost or gained with half the turnover's chance. It leaves other estimates as they are.
void AllowForChange(Estimate& estimate);

}  // namespace cliqued
