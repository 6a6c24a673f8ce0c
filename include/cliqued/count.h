#pragma once

// Exact counts of a graph's cliques: start at ReadGraph and CountExactly.
// docs/library.md has an example.

#include "cliqued/base/error.h"
#include "cliqued/cliques/exact.h"
#include "cliqued/formats/graph_file.h"
