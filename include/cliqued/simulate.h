#pragma once

// Crawls of a graph in memory, scored against its true counts: start at Simulation.
// docs/library.md has an example.

#include "cliqued/crawl/simulation.h"
#include "cliqued/estimate/score.h"
#include "cliqued/formats/graph_file.h"
#include "cliqued/graph/error.h"
#include "cliqued/graph/generate.h"
