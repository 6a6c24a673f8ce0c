#include "cli/framework/command_line.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "base/log.h"
#include "cli/settings/suggest.h"
#include "cli/settings/values.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

void Declare(const Command& command, CLI::App& app) {
  app.allow_extras();
  for (const Positional& positional : command.positionals) {
    CLI::Option* declared = app.add_option(std::string(positional.name));
    if (positional.repeatable) declared->expected(1, -1)->allow_extra_args();
  }
  for (const Option& option : command.options) {
    std::string names(option.name);
    if (!option.short_name.empty()) names += fmt::format(",{}", option.short_name);
    CLI::Option* declared = option.value_name.empty()
                                ? app.add_flag(names)->disable_flag_override()
                                : app.add_option(names)->type_name(std::string(option.value_name));
    declared->take_all();
  }
}

bool LooksLikeAssignment(const std::string& word) { return word.find('=') != std::string::npos; }

[[noreturn]] void RefuseArgument(const std::string& word) {
  throw InputError(
      fmt::format("unexpected argument {}{}", QuoteTyped(word),
                  LooksLikeAssignment(word) ? "; a setting needs --set before it" : ""));
}

void RefuseExtras(const Command& command, const std::vector<std::string>& extras) {
  for (const std::string& extra : extras) {
    if (extra == "--") continue;
    if (!extra.starts_with('-')) RefuseArgument(extra);
    const std::string name = extra.substr(0, extra.find('='));
    if (AllKeys().contains(std::string_view(name).substr(std::min<std::size_t>(2, name.size())))) {
      throw InputError(
          fmt::format("unknown option {}; did you mean --set {}=VALUE?", name, name.substr(2)));
    }
    std::vector<std::string_view> names;
    names.reserve(command.options.size());
    for (const Option& option : command.options) names.push_back(option.name);
    throw InputError(fmt::format("unknown option {}{}", QuoteTyped(name), Suggestion(name, names)));
  }
}

void Collect(const Option& option, const std::vector<std::string>& values, Arguments& arguments) {
  if (values.empty() && option.required)
    throw InputError(fmt::format("{} is required", option.name));
  if (values.empty() && !option.default_value.empty()) {
    arguments.Add(option.name, std::string(option.default_value));
  }
  for (const std::string& value : values) {
    arguments.Add(option.name,
                  CheckArgument({.name = option.name, .choices = option.choices}, value));
  }
}

// Without --format, a figure's options or the name of the output tell which is meant.
void InferFormat(const Command& command, bool given, Arguments& arguments) {
  const bool figure = arguments.Has("--figure") || arguments.Has("--category");
  if (!given && arguments.Has("--output")) {
    const std::string& path = arguments.Text("--output");
    const std::string extension = std::filesystem::path(path).extension();
    const std::string format = absl::AsciiStrToLower(extension.substr(extension.empty() ? 0 : 1));
    const std::vector<std::string_view> others = {"html", "svg", "png", "pdf", "eps", "xlsx"};
    if (std::ranges::count(command.formats, format) > 0) {
      arguments.Add("--format", format);
      given = true;
    } else if (std::ranges::count(others, format) > 0) {
      throw InputError(fmt::format("--output {}: {} writes {}, not {}", path, command.name,
                                   JoinAlternatives(command.formats), format));
    }
  }
  if (!figure) return;
  if (!given) arguments.Add("--format", "svg");
  if (arguments.format() != "svg") throw InputError("--figure and --category need --format svg");
}

Arguments Collect(const Command& command, const CLI::App& app) {
  Arguments arguments;
  for (const Positional& positional : command.positionals) {
    for (const std::string& value : app.get_option(std::string(positional.name))->results()) {
      arguments.Add(positional.name, value);
    }
    if (positional.required && !arguments.Has(positional.name)) {
      throw InputError(fmt::format("{} is required", positional.name));
    }
  }
  for (const Option& option : command.options) {
    Collect(option, app.get_option(std::string(option.name))->results(), arguments);
  }
  if (const CLI::Option* format = app.get_option_no_throw("--format"))
    InferFormat(command, format->count() > 0, arguments);
  return arguments;
}

void ApplyAssignment(const std::string& assignment, Settings& settings) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos) {
    throw InputError(fmt::format("--set takes KEY=VALUE, not {}", QuoteTyped(assignment)));
  }
  std::string key = assignment.substr(0, equals);
  std::string value = assignment.substr(equals + 1);
  absl::StripAsciiWhitespace(&key);
  absl::StripAsciiWhitespace(&value);
  settings.Set(key, value, "--set");
}

void ApplyOption(const Option& option, const std::vector<std::string>& values, Settings& settings) {
  if (option.value_name.empty()) {
    settings.Set(option.setting, option.flag_value, option.name);
  } else if (FindKey(option.setting).type == KeyType::kRange) {
    settings.Set(option.setting, values.back(), option.name);
  } else if (FindKey(option.setting).type == KeyType::kList) {
    settings.SetItems(option.setting, values, option.name);
  } else {
    settings.SetItems(option.setting, {values.back()}, option.name);
  }
}

// New users name a graph or a result where the settings belong, so say what to type for those.
void LoadSettingsFile(const Command& command, const std::string& path, Settings& settings) {
  std::error_code ignored;
  const bool exists = std::filesystem::exists(path, ignored);
  if (!exists && LooksLikeAssignment(path)) RefuseArgument(path);
  try {
    settings.LoadFile(path);
  } catch (const InputError& error) {
    const bool read_some = !settings.empty();
    if (read_some || path.ends_with(".toml") || path.starts_with("/dev/") || path == "-" ||
        !HasOption(command, "--store")) {
      throw;
    }
    if (!exists) throw InputError(path + " does not exist, as a settings file or as a store");
    throw InputError(fmt::format(
        "{0} is not a settings file ({1}). {2}", path, error.what(),
        path.ends_with(".json")
            ? fmt::format("To print a saved result again: cliqued merge {}", path)
            : fmt::format("If it is a graph, count it with `cliqued exact {0}`, or crawl it with "
                          "`cliqued run --store crawl --set source.plugin=file --set "
                          "source.path={0} --set stop.relative_error=0.1`",
                          path)));
  }
}

}  // namespace

std::optional<Arguments> ParseArguments(const Command& command, std::vector<std::string> words) {
  CLI::App app;
  Declare(command, app);
  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back.
  const auto with_hint = [&](std::string_view problem) {
    if (problem.ends_with('?')) return InputError(std::string(problem));
    return InputError(fmt::format("{} (see cliqued {} --help)", problem, command.name));
  };
  try {
    app.parse(words);
    RefuseExtras(command, app.remaining());
    return Collect(command, app);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string message = error.what();  // "--port: 1 required PORT missing"
    throw with_hint(message.ends_with(" missing")
                        ? message.substr(0, message.find(':')) + " needs a value"
                        : message);
  } catch (const CLI::ParseError& error) {
    throw with_hint(error.what());
  } catch (const InputError& error) {
    throw with_hint(error.what());
  }
}

Settings SettingsFrom(const Command& command, const Arguments& arguments) {
  std::vector<std::string> files = arguments.Texts("--config");
  std::error_code ignored;
  const bool names_store = arguments.Has("CONFIG") && HasOption(command, "--store") &&
                           std::filesystem::is_directory(arguments.Text("CONFIG"), ignored);
  if (names_store && arguments.Has("--store")) {
    throw InputError(fmt::format("give one store, not both {} and {}", arguments.Text("CONFIG"),
                                 arguments.Text("--store")));
  }
  if (arguments.Has("CONFIG") && !names_store) files.push_back(arguments.Text("CONFIG"));
  if (files.size() > 1) {
    throw InputError(fmt::format("give one settings file, not both {} and {}", files[0], files[1]));
  }
  Settings settings;
  if (!files.empty()) LoadSettingsFile(command, files.front(), settings);
  if (names_store) settings.SetItems("store.path", {arguments.Text("CONFIG")}, "CONFIG");
  for (const std::string& assignment : arguments.Texts("--set")) {
    ApplyAssignment(assignment, settings);
  }
  for (const Option& option : command.options) {
    if (!option.setting.empty() && arguments.Has(option.name)) {
      ApplyOption(option, arguments.Texts(option.name), settings);
    }
  }
  return settings;
}

void WarnOfUnusedSettings(const Settings& settings) {
  for (const std::string& key : settings.TakeUnused()) {
    LogWarning(key + " has no effect here, and is ignored");
  }
}

}  // namespace cliqued
