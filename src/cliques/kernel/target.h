#pragma once

// Each kernel is one source file, which compiles the same search for its own instruction set:
//
//   //   CLIQUED_BEGIN_TARGET("avx2")
//   ... its Ops, then #include "kernel/entry.h" ...
//   CLIQUED_END_TARGET
//
// No wider instruction may leak into code that other files share. So no file gets compiler flags
// of its own, all that is inside the target has internal linkage, and every header that the search
// needs is included here, before the target begins.

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "cliques/kernel.h"
#include "cliques/kernel/subset_table.h"
#include "cliques/search.h"

#define CLIQUED_PRAGMA(text) _Pragma(#text)
#ifdef __clang__
#define CLIQUED_BEGIN_TARGET(features) \
  CLIQUED_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define CLIQUED_END_TARGET CLIQUED_PRAGMA(clang attribute pop)
#else
#define CLIQUED_BEGIN_TARGET(features) \
  CLIQUED_PRAGMA(GCC push_options) CLIQUED_PRAGMA(GCC target(features))
#define CLIQUED_END_TARGET CLIQUED_PRAGMA(GCC pop_options)
#endif
