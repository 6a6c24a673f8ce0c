#include "cliques/kernel/entry.h"

namespace cliqued::inline cliques {

const Kernel* PortableKernel() { return &kKernel<ScalarOps, false>; }

}  // namespace cliqued::inline cliques
