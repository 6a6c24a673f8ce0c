#include "base/version.h"

namespace cliqued {

std::string Version() { return CLIQUED_VERSION; }

}  // namespace cliqued
