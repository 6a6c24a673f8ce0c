#pragma once

#include <stdexcept>

namespace cliqued {

// A failure whose message is fit to show a user. The program exits with status 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A bad argument, setting or input file. The message names it and the cause. Exit status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

// Thrown out of a wait or a count that was asked to end. Not a failure.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

// One count passed CountOptions::work_limit, or its result is too large to hold.
class WorkLimitError : public Error {
 public:
  using Error::Error;
};

}  // namespace cliqued
