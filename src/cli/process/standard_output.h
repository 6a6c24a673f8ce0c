#pragma once

#include <cstdio>
#include <optional>
#include <streambuf>
#include <string>

#include "base/temporary_path.h"
#include "cliqued/base/error.h"

namespace cliqued {

// Nobody reads the output any more, as in `cliqued export | head`. Not a failure.
class OutputClosed : public Error {
 public:
  OutputClosed() : Error("standard output was closed") {}
};

// While one exists, a failed write to std::cout throws OutputClosed, or Error with the cause.
class CheckedStandardOutput final : public std::streambuf {
 public:
  CheckedStandardOutput();
  ~CheckedStandardOutput() override;
  CheckedStandardOutput(const CheckedStandardOutput&) = delete;
  CheckedStandardOutput& operator=(const CheckedStandardOutput&) = delete;

  // Sends std::cout to `path`. An ordinary file is replaced at the first flush, so a command that
  // fails before then leaves it as it was. Throws InputError at once if it could not be written.
  void Redirect(const std::string& path);

  // Leaves an ordinary file that takes the output to its owner alone, even one opened by the shell.
  // It acts on the one that exists, if any, and must come before the first write.
  static void KeepPrivate();

 private:
  std::streamsize xsputn(const char* data, std::streamsize size) override;
  int_type overflow(int_type character) override;
  int sync() override;

  std::FILE* File();
  [[noreturn]] void ThrowWriteError() const;

  std::streambuf* previous_;
  std::FILE* file_ = stdout;  // After Redirect, null until the first write.
  std::string path_;
  bool private_ = false;
  std::optional<TemporaryPath> partial_;  // Where the text is until the first flush.
};

}  // namespace cliqued
