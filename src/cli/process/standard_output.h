#pragma once

#include <streambuf>

#include "cliqued/graph/error.h"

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

 private:
  std::streamsize xsputn(const char* data, std::streamsize size) override;
  int_type overflow(int_type character) override;
  int sync() override;

  std::streambuf* previous_;
};

}  // namespace cliqued
