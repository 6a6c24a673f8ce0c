#include "cli/framework/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/settings/values.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

std::map<std::string_view, Command>& Registry() {
  static std::map<std::string_view, Command> commands;
  return commands;
}

void AddSharedOptions(Command& command) {
  if (command.positionals.empty()) {
    command.positionals.push_back({.name = "CONFIG",
                                   .help = HasOption(command, "--store")
                                               ? "A TOML file of settings, or a store's folder"
                                               : "A TOML file of settings",
                                   .required = false});
  }
  command.options.push_back({.name = "--format",
                             .value_name = "FORMAT",
                             .help = "How to print the result",
                             .default_value = command.formats.front(),
                             .choices = command.formats});
  if (std::ranges::count(command.formats, "svg") * std::ranges::count(command.formats, "html") >
      0) {
    command.options.push_back({.name = "--figure",
                               .value_name = "FIGURE",
                               .help = "What --format svg draws, by default the composition if "
                                       "there is an attribute",
                               .choices = {"sizes", "homogeneity", "composition", "attributes"}});
    command.options.push_back(
        {.name = "--category",
         .value_name = "NAME",
         .help = "Whose share the composition figure shows, by default the commonest's"});
  }
  if (command.prints) {
    command.options.push_back(
        {.name = "--output",
         .short_name = "-o",
         .value_name = "FILE",
         .help = "Write the result to this file, by default in the format of its extension"});
  }
  for (const Option& option : UniversalOptions()) command.options.push_back(option);
}

}  // namespace

void Arguments::Add(std::string_view name, std::string value) {
  values_[std::string(name)].push_back(std::move(value));
}

bool Arguments::Has(std::string_view name) const { return values_.contains(name); }

const std::vector<std::string>& Arguments::Texts(std::string_view name) const {
  static const std::vector<std::string> kNone;
  const auto found = values_.find(name);
  return found == values_.end() ? kNone : found->second;
}

const std::string& Arguments::Text(std::string_view name) const {
  if (!Has(name)) throw InputError(fmt::format("{} is required", name));
  return Texts(name).back();
}

std::uint64_t Arguments::Integer(std::string_view name, std::uint64_t min,
                                 std::uint64_t max) const {
  Key key{.name = name, .type = KeyType::kInteger, .min = static_cast<double>(min)};
  if (max != std::numeric_limits<std::uint64_t>::max()) key.max = static_cast<double>(max);
  return *ParseInteger(CheckArgument(key, Text(name)));
}

double Arguments::Number(std::string_view name, double min, double max) const {
  const Key key{.name = name, .type = KeyType::kNumber, .min = min, .max = max};
  return *ParseNumber(CheckArgument(key, Text(name)));
}

CommandRegistration::CommandRegistration(Command command) {
  AddSharedOptions(command);
  const std::string_view name = command.name;
  Registry().emplace(name, std::move(command));
}

const std::map<std::string_view, Command>& AllCommands() { return Registry(); }

bool HasOption(const Command& command, std::string_view name) {
  return std::ranges::count(command.options, name, &Option::name) > 0;
}

const std::vector<Option>& UniversalOptions() {
  static const std::vector<Option> kOptions = {
      {.name = "--config",
       .short_name = "-c",
       .value_name = "FILE",
       .help = "A TOML file of settings"},
      {.name = "--set",
       .value_name = "KEY=VALUE",
       .help = "A setting, which overrides the file",
       .repeatable = true},
      {.name = "--quiet", .short_name = "-q", .help = "Log only warnings and errors"},
      {.name = "--verbose", .short_name = "-v", .help = "Log details too"}};
  return kOptions;
}

bool IsUniversal(const Option& option) {
  return std::ranges::count(UniversalOptions(), option.name, &Option::name) > 0;
}

std::string Describe(const Option& option) {
  std::string text(option.help.empty() ? FindKey(option.setting).help : option.help);
  if (text.ends_with('.')) text.pop_back();
  if (!option.choices.empty()) text += ": " + JoinAlternatives(option.choices);
  if (!option.default_value.empty()) text += fmt::format(" (default {})", option.default_value);
  if (!option.setting.empty()) text += fmt::format(" (sets {})", option.setting);
  if (option.required) text += " (required)";
  if (option.repeatable) text += " (repeatable)";
  return text;
}

}  // namespace cliqued
