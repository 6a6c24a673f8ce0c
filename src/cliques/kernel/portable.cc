#include "kernel/entry.h"

namespace cliqued {

const Kernel* PortableKernel() { return &kKernel<ScalarOps>; }

}  // namespace cliqued
