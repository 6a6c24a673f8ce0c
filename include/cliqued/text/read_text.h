#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace cliqued {

// What every reader of users' files takes. Each reads a path, or standard input for "-", plain or
// gzipped, and throws InputError with the file, the line and the cause.
struct ReadOptions {
  // A name such as "CP1251". A byte-order mark overrides it. Empty: UTF-8, UTF-16 or
  // Windows-1252, whichever the bytes show.
  std::string encoding;
  // Told, a line at a time, what was dropped, skipped or assumed.
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

// A whole file as UTF-8, with no byte-order mark and with "\n" for every kind of line end.
// Messages never quote the text, so it may be a secret.
std::string ReadText(const std::string& path, const ReadOptions& options = {},
                     std::size_t max_bytes = std::size_t{16} << 20);

}  // namespace cliqued
