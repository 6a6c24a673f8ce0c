#include <cstdio>
#include <cstdlib>

#include "uses.h"

namespace cliqued::released {
namespace {

const void* volatile kept = nullptr;
int failures = 0;

}  // namespace

void Keep(const void* address) { kept = address; }

void Expect(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "not as released: %s\n", what);
  ++failures;
}

}  // namespace cliqued::released

// Each of the other files has run by now.
int main() {
  cliqued::released::Expect(cliqued::released::kept != nullptr, "nothing was used");
  return cliqued::released::failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
