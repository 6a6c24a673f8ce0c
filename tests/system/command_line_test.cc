#include "support/expectations.h"

namespace cliqued {
namespace {

TEST(CommandLine, SaysItsVersion) { EXPECT_TRUE(OutputOf({"--version"}).starts_with("cliqued ")); }

TEST(CommandLine, AFailedWriteIsAFailure) {
  const Outcome outcome =
      RunProcess(Words{"sh", "-c", "\"$@\" >/dev/full", "sh"} + Cliqued({"--help"}));
  EXPECT_TRUE(Refused(outcome, "cannot write to standard output: No space left", 1));
}

}  // namespace
}  // namespace cliqued
