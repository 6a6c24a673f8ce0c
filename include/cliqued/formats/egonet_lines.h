#pragma once

#include <functional>
#include <string>

#include "cliqued/graph/egonet.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

// Hands each egonet of a JSON Lines file to `visit`, holding one line in memory at a time. Unless
// `labeled`, an alter may have the same id as its ego. Either every egonet has a weight or none
// has, and likewise an inclusion probability. An InputError from `visit` gains the file and line.
void ReadEgonetLines(const std::string& path, bool labeled,
                     const std::function<void(const Egonet&)>& visit,
                     const ReadOptions& options = {});

// The line that ReadEgonetLines reads back, without its line end.
std::string EgonetLine(const Egonet& egonet);

}  // namespace cliqued
