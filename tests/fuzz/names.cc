#include "fetch/names_file.h"
#include "fuzz.h"

namespace cliqued {

// A names file as a crash or an editor left it, and then an account for it.
CLIQUED_FUZZ() {
  const MemoryFile file(input.Part());
  const std::string id(input.Part());
  const std::string_view name = input.Part();
  const std::string_view category = input.Part();
  Attempt([&] {
    fetch::NamesFile(file.path()).Add(id, name, category);
    const std::uintmax_t size = std::filesystem::file_size(file.path());
    fetch::NamesFile(file.path()).Add(id, name, category);
    Require(std::filesystem::file_size(file.path()) == size, "an account is written once");
  });
}

}  // namespace cliqued
