#pragma once

// Exact counts of a graph's cliques: start at ReadGraph and CountExactly.
// docs/library.md has an example.

#include "cliqued/cliques/counter.h"
#include "cliqued/cliques/exact.h"
#include "cliqued/formats/graph_file.h"
#include "cliqued/graph/error.h"
#include "cliqued/graph/generate.h"
