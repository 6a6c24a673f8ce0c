#pragma once

#include <cstddef>

namespace cliqued {

// Each thread allocates from its own arena, and what one frees is no use to the others. Caches that
// several threads fill would therefore hold on to a quarter more memory than they use.
class HeapTrimmer {
 public:
  // Gives free pages back to the system if the process has grown since the last time.
  void TrimIfGrown();

 private:
  std::size_t resident_after_trim_ = 0;
};

}  // namespace cliqued
