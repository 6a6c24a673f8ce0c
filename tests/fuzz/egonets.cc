#include "cliqued/formats/egonet_lines.h"
#include "fuzz.h"

namespace cliqued {

CLIQUED_FUZZ() {
  const bool labeled = input.Choose();
  const MemoryFile file(input.Rest());
  std::vector<Egonet> egonets;
  Attempt([&] {
    ReadEgonetLines(file.path(), labeled, [&](const Egonet& egonet) { egonets.push_back(egonet); },
                    {.note = RequirePrintable});
  });
  for (const Egonet& egonet : egonets) {
    ReadEgonetLines(MemoryFile(EgonetLine(egonet)).path(), labeled, [&](const Egonet& again) {
      Require(again == egonet, "what is written is read back");
    });
  }
}

}  // namespace cliqued
