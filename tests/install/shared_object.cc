// What an extension of R or Python would be.

#include <cliqued/count.h>

extern "C" double CountCliques(const char* path) {
  return std::stod(cliqued::CountExactly(cliqued::ReadGraph(path), {}).total);
}
