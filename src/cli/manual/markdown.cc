#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <map>

#include "cli/framework/command.h"
#include "cli/framework/help.h"
#include "cli/manual/pages.h"
#include "cli/settings/values.h"

namespace cliqued {
namespace {

// Leaves alone what is between backticks.
std::string Escape(std::string_view text) {
  std::string escaped;
  bool in_code = false;
  for (const char letter : text) {
    if (letter == '`') in_code = !in_code;
    if (!in_code && (letter == '*' || letter == '<')) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string Cell(std::string_view text) {
  return absl::StrReplaceAll(Escape(text), {{"|", "\\|"}, {"\n", " "}});
}

std::string Row(std::string_view term, std::string_view meaning) {
  return fmt::format("| `{}` | {} |\n", Cell(term), Cell(meaning));
}

// How many commands have each option, by its row.
using OptionUsers = std::map<std::string, int>;

std::string Row(const Option& option) { return Row(Signature(option), Describe(option)); }

// Each command has its own formats, which its section lists.
bool IsFormat(const Option& option) { return option.name == "--format"; }

OptionUsers SharedOptions() {
  OptionUsers users;
  for (const auto& [name, command] : AllCommands()) {
    for (const Option& option : command.options) {
      if (!IsUniversal(option) && !IsFormat(option)) ++users[Row(option)];
    }
  }
  std::erase_if(users, [](const auto& entry) { return entry.second < 2; });
  return users;
}

std::string Section(const Command& command, const OptionUsers& shared) {
  std::string text = fmt::format("\n## {}\n\n    {}\n", command.name, Usage(command));
  std::string rows, also;
  for (const Positional& positional : command.positionals) {
    if (positional.name != "CONFIG") rows += Row(positional.name, positional.help);
  }
  for (const Option& option : command.options) {
    if (shared.contains(Row(option))) {
      also += fmt::format("`{}`, ", option.name);
    } else if (!IsUniversal(option) && !IsFormat(option)) {
      rows += Row(option);
    }
  }
  if (!rows.empty()) text += "\n| Argument | Meaning |\n|---|---|\n" + rows;
  text +=
      fmt::format("\nShared options: {}`--format {}`.\n", also, fmt::join(command.formats, "|"));
  if (!command.examples.empty()) text += "\n";
  for (const std::string_view example : command.examples) text += fmt::format("    {}\n", example);
  return text;
}

}  // namespace

std::string CommandsMarkdown() {
  std::string text = "\n| Command | What it does |\n|---|---|\n";
  for (const auto& [name, command] : AllCommands()) {
    text += fmt::format("| [`{0}`](#{0}) | {1} |\n", name, Cell(command.summary));
  }
  text += "\n| Option of every command | Meaning |\n|---|---|\n";
  for (const Option& option : UniversalOptions()) text += Row(option);
  const OptionUsers shared = SharedOptions();
  text += "\n| Shared option | Meaning |\n|---|---|\n" +
          Row("--format FORMAT", "How to print the result; the first one listed is the default");
  for (const auto& [row, users] : shared) text += row;
  for (const auto& [name, command] : AllCommands()) text += Section(command, shared);
  return text;
}

std::string SettingsMarkdown() {
  std::string text;
  std::string_view area;
  for (const auto& [name, key] : AllKeys()) {
    if (const std::string_view own = name.substr(0, name.find('.')); own != area) {
      area = own;
      text += fmt::format(
          "\n## {}\n\n| Key | Takes | Default | Scope | Meaning |\n|---|---|---|---|---|\n", area);
    }
    text += fmt::format("| `{}` | {} | {} | {} | {} |\n", name, DescribeValues(key),
                        key.default_value.empty() ? "" : fmt::format("`{}`", key.default_value),
                        NameOf(key.scope), Cell(key.help));
  }
  return text;
}

}  // namespace cliqued
