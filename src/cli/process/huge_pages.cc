#include "cli/process/huge_pages.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

namespace cliqued {

// Grows the heap by one untouched block, marks it, and frees it for later allocations to use.
void PreferHugePages() {
#ifdef __GLIBC__
  constexpr int kBytes = 256 << 20;
  constexpr int kDefaultMostMappings = 65536;
  mallopt(M_TRIM_THRESHOLD, 2 * kBytes);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // Where glibc would let it rise to, but for the above.
  mallopt(M_MMAP_MAX, 0);
  void* block = nullptr;
  if (posix_memalign(&block, sysconf(_SC_PAGESIZE), kBytes) == 0) {
    madvise(block, kBytes, MADV_HUGEPAGE);
    std::free(block);
  }
  mallopt(M_MMAP_MAX, kDefaultMostMappings);
#endif
}

}  // namespace cliqued
