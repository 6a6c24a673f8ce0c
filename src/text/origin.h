#pragma once

#include <cstddef>
#include <string>

#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

// A file as messages name it.
class Origin {
 public:
  Origin(const std::string& path, const ReadOptions& options)
      : name_(path == "-" ? "standard input" : path), note_(options.note) {}

  const std::string& name() const { return name_; }

  [[noreturn]] void Fail(const std::string& cause) const { throw InputError(name_ + ": " + cause); }
  [[noreturn]] void Fail(std::size_t line, const std::string& cause) const {
    throw InputError(name_ + ", line " + std::to_string(line) + ": " + cause);
  }
  void Note(const std::string& remark) const { note_(name_ + ": " + remark); }

 private:
  std::string name_;
  decltype(ReadOptions::note) note_;
};

}  // namespace cliqued
