#include "cli/process/heap_trimmer.h"

#include <malloc.h>
#include <unistd.h>

#include <fstream>

namespace cliqued {
namespace {

constexpr std::size_t kGrowthBytes = std::size_t{16} << 20;

std::size_t ResidentBytes() {
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  return resident_pages * sysconf(_SC_PAGESIZE);
}

}  // namespace

void HeapTrimmer::TrimIfGrown() {
  if (ResidentBytes() < resident_after_trim_ + kGrowthBytes) return;
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  resident_after_trim_ = ResidentBytes();
}

}  // namespace cliqued
