#include "cli/framework/help.h"

#include <fmt/core.h>

#include <algorithm>

namespace cliqued {
namespace {

constexpr std::size_t kWidth = 80;
constexpr std::size_t kOptionColumn = 28;
constexpr std::size_t kCommandColumn = 15;

std::string Entry(std::string_view term, std::string_view text, std::size_t column) {
  std::string start = fmt::format("  {}  ", term);
  if (start.size() > column) start = fmt::format("  {}\n{:{}}", term, "", column);
  return fmt::format("{:{}}{}\n", start, column, WrapHelp(text, column));
}

}  // namespace

std::string ProgramHelp() {
  std::string text = CLIQUED_DESCRIPTION ".\n\nUsage: cliqued COMMAND [OPTIONS]\n\nCommands:\n";
  for (const auto& [name, command] : AllCommands()) {
    text += Entry(name, command.summary, kCommandColumn);
  }
  return text + "\nSee cliqued COMMAND --help for its options, and cliqued --version.\n";
}

std::string CommandHelp(const Command& command) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n", command.summary, Usage(command));
  if (!command.description.empty()) text += fmt::format("\n{}\n", WrapHelp(command.description, 0));
  text += "\nArguments:\n";
  for (const Positional& positional : command.positionals) {
    text += Entry(positional.name, positional.help, kOptionColumn);
  }
  text += "\nOptions:\n";
  for (const Option& option : command.options) {
    text += Entry(Signature(option), Describe(option), kOptionColumn);
  }
  text += Entry("-h, --help", "Print this help", kOptionColumn);
  if (!command.examples.empty()) text += "\nExamples:\n";
  for (const std::string_view example : command.examples) text += fmt::format("  {}\n", example);
  return text;
}

std::string Usage(const Command& command) {
  std::string text = fmt::format("cliqued {}", command.name);
  for (const Positional& positional : command.positionals) {
    const std::string name =
        fmt::format("{}{}", positional.name, positional.repeatable ? "..." : "");
    text += positional.required ? " " + name : " [" + name + "]";
  }
  for (const Option& option : command.options) {
    if (option.required) text += fmt::format(" {} {}", option.name, option.value_name);
  }
  return text + " [OPTIONS]";
}

std::string Signature(const Option& option) {
  return fmt::format("{}{}{}{}{}", option.short_name, option.short_name.empty() ? "" : ", ",
                     option.name, option.value_name.empty() ? "" : " ", option.value_name);
}

std::string WrapHelp(std::string_view text, std::size_t indent) {
  const std::size_t room = kWidth - indent;
  std::string wrapped;
  while (true) {
    std::size_t end = std::min(text.find('\n'), text.size());
    if (end > room) {
      const std::size_t space = text.rfind(' ', room);
      end = space != std::string_view::npos ? space : std::min(end, text.find(' '));
    }
    wrapped += text.substr(0, end);
    if (end == text.size()) return wrapped;
    wrapped += fmt::format("\n{:{}}", "", indent);
    text.remove_prefix(end + 1);
  }
}

}  // namespace cliqued
