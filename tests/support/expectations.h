#pragma once

#include <gtest/gtest.h>

#include <string_view>

#include "support/process.h"

namespace cliqued {

inline testing::AssertionResult Contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

// The program printed no result, and ended with `status` and a message that has `part` in it.
inline testing::AssertionResult Refused(const Outcome& outcome, std::string_view part,
                                        int status = 2) {
  if (outcome.status == status && outcome.out.empty()) return Contains(outcome.err, part);
  return testing::AssertionFailure() << outcome;
}

}  // namespace cliqued
