#pragma once

// Crawls of a graph in memory, scored against its true counts: start at Simulation.
// docs/library.md has an example.

#include "cliqued/base/error.h"
#include "cliqued/formats/graph_file.h"
#include "cliqued/simulate/score.h"
#include "cliqued/simulate/simulation.h"
