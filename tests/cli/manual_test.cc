#include "cli/framework/command.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

std::string Page(const std::string& name) {
  const Outcome outcome = RunProcess({CLIQUED_MANUAL, name});
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

// What bash offers for the last of `words`.
std::string Completions(const Words& words) {
  const std::string script = Page("cliqued.bash") + R"(
    COMP_WORDS=(cliqued "$@") COMP_CWORD=$#
    _cliqued
    echo -n "${COMPREPLY[*]}")";
  return RunProcess(Words{"bash", "-c", script, "bash"} + words).out;
}

TEST(Manual, TheDocsAreUpToDate) {
  for (const std::string name : {"commands.md", "settings.md"}) {
    EXPECT_TRUE(ReadFile(SourcePath("docs/" + name)).ends_with("-->\n" + Page(name)))
        << "docs/" << name << " is out of date: run scripts/update-docs";
  }
}

TEST(Manual, ManPagesTypesetWithoutWarnings) {
  if (!IsInstalled("groff")) GTEST_SKIP() << "groff is not installed";
  const auto typeset = [](const std::string& name) {
    const Outcome outcome =
        RunProcess({"groff", "-man", "-ww", "-Tutf8", "-P-cbu"}, {.input = Page(name)});
    EXPECT_EQ(outcome.err, "") << name;
    return outcome.out;
  };
  const std::string commands = typeset("cliqued.1");
  for (const auto& [name, command] : AllCommands())
    EXPECT_TRUE(Contains(commands, "cliqued " + std::string(name)));
  const std::string settings = typeset("cliqued.toml.5");
  for (const auto& [name, key] : AllKeys()) EXPECT_TRUE(Contains(settings, name));
}

TEST(Manual, BashCompletesCommandsOptionsKeysAndValues) {
  EXPECT_EQ(Completions({"exa"}), "exact");
  EXPECT_EQ(Completions({"exact", "--no-p"}), "--no-per-node");
  EXPECT_EQ(Completions({"exact", "--format", "h"}), "html");
  EXPECT_EQ(Completions({"exact", "--set", "cliques.ki"}), "cliques.kind=");
  EXPECT_EQ(Completions({"exact", "--set", "cliques.kind", "="}), "maximal all");
  EXPECT_EQ(Completions({"exact", "--set", "cliques.kind", "=", "a"}), "all");
  EXPECT_EQ(Completions({"exact", ""}), "");
}

}  // namespace
}  // namespace cliqued
