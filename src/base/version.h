#pragma once

#include <string>

namespace cliqued {

// The release, such as "0.2.0".
std::string Version();

}  // namespace cliqued
