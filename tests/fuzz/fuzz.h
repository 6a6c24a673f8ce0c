#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <utility>

#include "cliqued/base/error.h"

namespace cliqued {

// An input's first byte chooses options, and form feeds split the rest into parts.
class FuzzInput {
 public:
  FuzzInput(const std::uint8_t* data, std::size_t size)
      : choices_(size > 0 ? data[0] : 0), rest_(reinterpret_cast<const char*>(data), size) {
    if (size > 0) rest_.remove_prefix(1);
  }

  bool Choose() { return (std::exchange(choices_, choices_ / 2) & 1) != 0; }

  std::string_view Part() {
    const std::string_view part = rest_.substr(0, rest_.find('\f'));
    rest_.remove_prefix(std::min(part.size() + 1, rest_.size()));
    return part;
  }
  // 0 once the input has run out.
  std::uint8_t Byte() {
    const std::string_view byte = Bytes(1);
    return byte.empty() ? 0 : byte.front();
  }
  std::string_view Bytes(std::size_t at_most) {
    const std::string_view bytes = rest_.substr(0, at_most);
    rest_.remove_prefix(bytes.size());
    return bytes;
  }
  bool done() const { return rest_.empty(); }
  std::string_view Rest() { return std::exchange(rest_, {}); }

 private:
  unsigned choices_;
  std::string_view rest_;
};

inline void Require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "It is not true that %s.\n", what);
  std::abort();
}

// Bytes with a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : descriptor_(memfd_create("fuzz", 0)) {
    Require(write(descriptor_, bytes.data(), bytes.size()) == std::ssize(bytes), "memory is free");
  }
  ~MemoryFile() { close(descriptor_); }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_;
};

// An empty folder, for as long as this lives.
class FuzzFolder {
 public:
  FuzzFolder() { std::filesystem::create_directory(path_); }
  ~FuzzFolder() { std::filesystem::remove_all(path_); }
  FuzzFolder(const FuzzFolder&) = delete;
  FuzzFolder& operator=(const FuzzFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  void Write(const char* name, std::string_view bytes) const {
    std::ofstream(path_ / name) << bytes;
  }

 private:
  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / ("cliqued-fuzz-" + std::to_string(getpid()));
};

inline void RequirePrintable(const std::string& message) {
  Require(std::ranges::none_of(message, [](unsigned char byte) { return byte < 0x20; }),
          "a message has no control characters");
}

// A parser may refuse its input with a `Refusal`. Any other exception is a finding.
template <typename Refusal = InputError, typename Parse>
void Attempt(const Parse& parse) {
  try {
    parse();
  } catch (const Refusal& refusal) {
    Require(*refusal.what() != '\0', "a refusal gives its cause");
  }
}

}  // namespace cliqued

// Starts the definition of a target, which has a FuzzInput named `input`.
#define CLIQUED_FUZZ()                                                                \
  void Fuzz(FuzzInput input);                                                         \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    Fuzz(FuzzInput(data, size));                                                      \
    return 0;                                                                         \
  }                                                                                   \
  void Fuzz(FuzzInput input)
