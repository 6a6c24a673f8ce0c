#include "store/folder.h"

#include "fuzz.h"

namespace cliqued {

CLIQUED_FUZZ() {
  const FuzzFolder files;
  for (const char* name : {"FORMAT", "SYNCED", "CURRENT"}) files.Write(name, input.Part());
  files.Write("MANIFEST-000001", "tables");
  Attempt([&] {
    const StoreFolder folder(files.path(), StoreFolder::Use::kRead);
    folder.ReadMark();
    folder.CurrentManifest();
  });
}

}  // namespace cliqued
