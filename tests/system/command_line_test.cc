#include <algorithm>
#include <filesystem>
#include <map>

#include "support/expectations.h"

namespace cliqued {
namespace {

// Runs `script` in bash, where "$@" is cliqued with `arguments`.
Outcome InShell(const std::string& script, const Words& arguments) {
  return RunProcess(Words{"bash", "-c", script, "bash"} + Cliqued(arguments));
}

TEST(CommandLine, EveryCommandHasHelp) {
  const std::string overview = OutputOf({"--help"});
  for (const std::string name :
       {"run", "status", "estimate", "watch", "pause", "resume", "stop", "report", "exact",
        "simulate", "serve-graph", "import", "export", "merge", "check", "impute"}) {
    EXPECT_TRUE(Contains(overview, "\n  " + name + " "));
    const std::string help = OutputOf({name, "--help"});
    EXPECT_TRUE(Contains(help, "Usage: cliqued " + name));
    EXPECT_TRUE(Contains(help, "--set KEY=VALUE"));
  }
  EXPECT_TRUE(OutputOf({"--version"}).starts_with("cliqued "));
  EXPECT_TRUE(Refused(RunCliqued({}), "Usage:"));
}

TEST(CommandLine, BadInputEndsInOneLineAndLeavesNothingBehind) {
  const TempFolder files;
  const std::string typo = files.Write("typo.toml", "[store]\npath = 'store'\n[stop]\ndrawz = 5\n");
  const std::map<Words, std::string> cases = {
      {{"rnu"}, "unknown command \"rnu\"; did you mean run?"},
      {{"run", "--fromat", "json"}, "did you mean --format?"},
      {{"run", "--format", "xml"}, "--format must be table, json"},
      {{"run", "--format"}, "--format needs a value"},
      {{"run", "--stop.draws=5"}, "did you mean --set stop.draws=VALUE?"},
      {{"run", "stop.draws=5"}, "a setting needs --set before it"},
      {{"run", "--set", "stop.draws"}, "--set takes KEY=VALUE"},
      {{"run", "--set", "stop.draw=5"}, "did you mean stop.draws?"},
      {{"run", "--set", "sampling.design=walk"}, "must be multistart, rw, mhrw, uis or wis"},
      {{"run", "--set", "sampling.chains=0"}, "sampling.chains must be a whole number from 1"},
      {{"run", "absent.toml"}, "absent.toml"},
      {{"run", files.path(), "--store", "other"}, "give one store"},
      {{"run", typo}, "typo.toml:4: unknown setting"},
      {{"run", typo, "--config", typo}, "give one settings file"},
      {{"run"}, "is not set"},
      {{"exact"}, "GRAPH is required"},
      {{"exact", "a.txt", "b.txt"}, "unexpected argument \"b.txt\""},
      {{"exact", "absent.txt"}, "absent.txt"},
      {{"serve-graph", files.Write("edges.txt", "1 2\n"), "--port", "70000"},
       "--port must be a whole number"}};
  for (const auto& [words, message] : cases) {
    const TempFolder work;
    const Outcome outcome = RunCliqued(words, {.folder = work.path()});
    EXPECT_TRUE(Refused(outcome, message));
    EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome;
    EXPECT_TRUE(std::filesystem::is_empty(work.path())) << outcome;
  }
  EXPECT_FALSE(std::filesystem::exists(files / "store"));
}

TEST(CommandLine, ControlCharactersStayOutOfTheLog) {
  EXPECT_TRUE(Refused(RunCliqued({"a\x1b[2J\nb\xc2\x9b"}), R"("a\x1b[2J\x0ab\x9b")"));
}

TEST(CommandLine, LinesForTheJournalCarryAPriority) {
  const std::string script = R"(JOURNAL_STREAM=$(stat -Lc %d:%i /dev/stderr) "$@")";
  EXPECT_TRUE(InShell(script, {"rnu"}).err.starts_with("<3>unknown command"));
  const Outcome inherited = RunCliqued({"rnu"}, {.environment = {"JOURNAL_STREAM=1:2"}});
  EXPECT_TRUE(inherited.err.starts_with("cliqued: unknown command"));
}

TEST(CommandLine, AFailedWriteIsAFailure) {
  EXPECT_TRUE(Refused(InShell(R"("$@" >/dev/full)", {"--help"}),
                      "cannot write to standard output: No space left", 1));
}

TEST(CommandLine, AReaderThatLeftIsNoFailure) {
  const Outcome outcome = InShell(R"(exec > >(:); wait $!; "$@")", {"--help"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
}

}  // namespace
}  // namespace cliqued
