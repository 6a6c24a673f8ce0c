#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "cliqued/base/error.h"
#include "cliqued/text/read_text.h"
#include "support/expectations.h"
#include "support/files.h"

namespace cliqued {

// Writes files for a reader, and keeps what it notes.
class Reading : public testing::Test {
 protected:
  std::string File(std::string_view text, std::string_view name = "file") const {
    return folder_.Write(name, text);
  }

  TempFolder folder_;
  std::string notes_;
  ReadOptions options_ = {.note = [this](const std::string& note) { notes_ += note + "\n"; }};
};

template <typename Read>
std::string RefusalOf(const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

#define EXPECT_REFUSED(call, part) EXPECT_TRUE(Contains(RefusalOf([&] { call; }), part))

}  // namespace cliqued
