#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/settings/settings.h"

namespace cliqued {

struct Positional {
  std::string_view name;  // "GRAPH"
  std::string_view help;
  bool required = true;
  bool repeatable = false;
};

struct Option {
  std::string_view name;        // "--port"
  std::string_view short_name;  // "-p"
  std::string_view value_name;  // "PORT". Empty for a flag, which takes no value.
  std::string_view help;        // May be left out where `setting` has one.
  std::string_view default_value;
  std::vector<std::string_view> choices;
  bool required = false;
  bool repeatable = false;
  // Makes the option short for --set SETTING=VALUE. A flag sets `flag_value`.
  std::string_view setting;
  std::string_view flag_value = "true";
};

// The options that several commands have, so that each means the same wherever it is.
inline Option StoreOption() {
  return {.name = "--store",
          .value_name = "FOLDER",
          .help = "The folder that holds the crawl",
          .setting = "store.path"};
}
inline Option SeedOption() {
  return {.name = "--seed", .value_name = "NUMBER", .setting = "sampling.seed"};
}
inline Option AttributeOption() {
  return {
      .name = "--attribute",
      .value_name = "NAME",
      .help = "The column or attribute that gives each account its category. Repeat it for several",
      .repeatable = true,
      .setting = "source.attribute"};
}
inline Option AttributesOption() {
  return {.name = "--attributes", .value_name = "FILE", .setting = "source.attributes"};
}
inline Option ThreadsOption() {
  return {.name = "--threads", .value_name = "N", .setting = "cliques.threads"};
}

// What the user typed, by the `name` of a positional or an option. Defaults are filled in.
class Arguments {
 public:
  void Add(std::string_view name, std::string value);

  bool Has(std::string_view name) const;
  const std::vector<std::string>& Texts(std::string_view name) const;
  // These give the last value, and throw InputError if there is none or it does not fit.
  const std::string& Text(std::string_view name) const;
  std::uint64_t Integer(std::string_view name, std::uint64_t min = 0,
                        std::uint64_t max = std::numeric_limits<std::uint64_t>::max()) const;
  double Number(std::string_view name, double min = 0,
                double max = std::numeric_limits<double>::infinity()) const;

  // One of the command's `formats`.
  const std::string& format() const { return Text("--format"); }

 private:
  std::map<std::string, std::vector<std::string>, std::less<>> values_;
};

// One subcommand. Its help, manual and shell completion all come from this description.
struct Command {
  std::string_view name;
  std::string_view summary;                // One line, without a full stop.
  std::string_view description;            // Sentences; a blank line separates paragraphs.
  std::vector<std::string_view> examples;  // Whole command lines.
  // A command without positionals takes its settings file as one, as well as by --config. If it
  // has --store, the store's folder may stand there instead.
  std::vector<Positional> positionals;
  std::vector<Option> options;
  // The default comes first. With "svg" and "html", it gains the options that choose a figure.
  std::vector<std::string_view> formats = {"table", "json", "csv", "html", "svg"};
  bool prints = true;       // And so has --output.
  bool prints_ids = false;  // A file that takes its output is then for its owner alone.
  // Writes its result to std::cout, where a failed write throws. Fails by throwing.
  void (*run)(const Arguments&, const Settings&) = nullptr;
};

// Each file in commands/ defines one of these at namespace scope.
struct CommandRegistration {
  explicit CommandRegistration(Command command);
};

// Every command by name, completed with the options that all of them share.
const std::map<std::string_view, Command>& AllCommands();

bool HasOption(const Command& command, std::string_view name);

// The options that are the same for every command.
const std::vector<Option>& UniversalOptions();
bool IsUniversal(const Option& option);

// The option's help, with its choices, its default and the setting it stands for.
std::string Describe(const Option& option);

}  // namespace cliqued
