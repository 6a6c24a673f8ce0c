#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include "cli/framework/command.h"
#include "cli/framework/help.h"
#include "cli/manual/pages.h"
#include "cli/settings/values.h"

namespace cliqued {
namespace {

// \& keeps a line that starts with a dot from being read as a request.
std::string Escape(std::string_view text) {
  return "\\&" + absl::StrReplaceAll(std::string(text), {{"\\", "\\e"},
                                                         {"-", "\\-"},
                                                         {"'", "\\(aq"},
                                                         {"`", ""},
                                                         {"~", "\\(ti"},
                                                         {"\n\n", "\n.sp\n\\&"},
                                                         {"\n", "\n\\&"}});
}

std::string Entry(std::string_view term, std::string_view text) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", Escape(term), Escape(text));
}

std::string Header(std::string_view name, int section, std::string_view summary) {
  return fmt::format(".TH {0} {1} \"\" \"cliqued {2}\"\n.nh\n.ad l\n.SH NAME\n{0} \\- {3}\n", name,
                     section, CLIQUED_VERSION, summary);
}

std::string Section(const Command& command) {
  std::string text = fmt::format(".SS\n{}\n{}.\n", Escape(Usage(command)), Escape(command.summary));
  if (!command.description.empty()) text += ".PP\n" + Escape(command.description) + "\n";
  for (const Positional& positional : command.positionals) {
    text += Entry(positional.name, positional.help);
  }
  for (const Option& option : command.options) {
    if (!IsUniversal(option)) text += Entry(Signature(option), Describe(option));
  }
  for (const std::string_view example : command.examples)
    text += ".PP\n$ " + Escape(example) + "\n";
  return text;
}

}  // namespace

std::string CommandsManPage() {
  std::string text = Header("cliqued", 1, CLIQUED_DESCRIPTION) + R"(.SH SYNOPSIS
.B cliqued
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
Results go to standard output, and progress and logs to standard error.
Every command takes these options:
)";
  for (const Option& option : UniversalOptions())
    text += Entry(Signature(option), Describe(option));
  text += ".SH COMMANDS\n";
  for (const auto& [name, command] : AllCommands()) text += Section(command);
  return text + R"(.SH EXIT STATUS
0 for success, 2 for a bad argument, setting or input file, and 1 for any other failure.
.SH SEE ALSO
.BR cliqued.toml (5),
and the manual in
.IR share/doc/cliqued .
)";
}

std::string SettingsManPage() {
  std::string text = Header("cliqued.toml", 5, "the settings of cliqued") + R"(.SH DESCRIPTION
Settings come from a TOML file, and from
.BI \-\-set " KEY" = VALUE\fR,
which overrides it.
A relative path in the file starts from the file's folder.
.SH KEYS
)";
  for (const auto& [name, key] : AllKeys()) {
    text += Entry(name,
                  fmt::format("{} Takes {}{}{}.", key.help, DescribeValues(key),
                              key.default_value.empty() ? "" : "; by default ", key.default_value));
  }
  return text + ".SH SEE ALSO\n.BR cliqued (1)\n";
}

}  // namespace cliqued
