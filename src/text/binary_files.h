#pragma once

#include <string_view>

#include "text/origin.h"

namespace cliqued {

// Fails if `start` is that of a known kind of file that is not text, and says how to convert it.
void RefuseBinaryFile(std::string_view start, const Origin& origin);

}  // namespace cliqued
