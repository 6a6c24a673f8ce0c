#pragma once

// Results as a table, JSON, CSV or a page: start at Render.
// docs/library.md has an example.

#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
