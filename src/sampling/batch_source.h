#pragma once

#include "graph/list_source.h"

namespace cliqued {

// To be deleted: derive from ListSource alone.
using BatchSource = ListSource;
class PartialListSource {};

}  // namespace cliqued
