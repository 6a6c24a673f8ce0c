#include "process/standard_output.h"

#include <cerrno>
#include <cstdio>
#include <iostream>
#include <system_error>

namespace cliqued {
namespace {

[[noreturn]] void ThrowWriteError() {
  const int cause = errno;
  if (cause == EPIPE) throw OutputClosed();
  throw Error("cannot write to standard output: " + std::generic_category().message(cause));
}

}  // namespace

CheckedStandardOutput::CheckedStandardOutput() : previous_(std::cout.rdbuf(this)) {
  std::cerr.tie(nullptr);
  std::cout.exceptions(std::ios::badbit);
}

CheckedStandardOutput::~CheckedStandardOutput() {
  std::cout.exceptions(std::ios::goodbit);
  std::cout.rdbuf(previous_);
}

std::streamsize CheckedStandardOutput::xsputn(const char* data, std::streamsize size) {
  if (size > 0 && std::fwrite(data, size, 1, stdout) != 1) ThrowWriteError();
  return size;
}

auto CheckedStandardOutput::overflow(int_type character) -> int_type {
  if (character != traits_type::eof() && std::fputc(character, stdout) == EOF) ThrowWriteError();
  return traits_type::not_eof(character);
}

int CheckedStandardOutput::sync() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) ThrowWriteError();
  return 0;
}

}  // namespace cliqued
