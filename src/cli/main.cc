#include <csignal>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "base/log.h"
#include "cli/framework/command_line.h"
#include "cli/framework/help.h"
#include "cli/process/interruption.h"
#include "cli/process/standard_output.h"
#include "cli/settings/suggest.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

const Command& FindCommand(const std::string& name) {
  std::vector<std::string_view> names;
  for (const auto& [candidate, command] : AllCommands()) {
    if (candidate == name) return command;
    names.push_back(candidate);
  }
  const std::string suggestion = Suggestion(name, names);
  throw InputError("unknown command " + QuoteTyped(name) +
                   (suggestion.empty() ? " (see cliqued --help)" : suggestion));
}

void RunCommand(const Command& command, std::vector<std::string> words,
                CheckedStandardOutput& output) {
  const std::optional<Arguments> arguments = ParseArguments(command, std::move(words));
  if (!arguments) {
    std::cout << CommandHelp(command);
    return;
  }
  if (arguments->Has("--quiet")) SetVerbosity(Verbosity::kQuiet);
  if (arguments->Has("--verbose")) SetVerbosity(Verbosity::kVerbose);
  const Settings settings = SettingsFrom(command, *arguments);
  if (arguments->Has("--output") && arguments->Text("--output") != "-") {
    output.Redirect(arguments->Text("--output"));
  }
  if (command.prints_ids) CheckedStandardOutput::KeepPrivate();
  command.run(*arguments, settings);
  WarnOfUnusedSettings(settings);
}

void Dispatch(const std::vector<std::string>& words, CheckedStandardOutput& output) {
  const std::string& first = words.front();
  if (first == "--version" || first == "-V") {
    std::cout << "cliqued " CLIQUED_VERSION "\n";
  } else if (first == "--help" || first == "-h" || first == "help") {
    std::cout << (words.size() > 1 ? CommandHelp(FindCommand(words[1])) : ProgramHelp());
  } else {
    RunCommand(FindCommand(first), {words.begin() + 1, words.end()}, output);
  }
}

int Main(const std::vector<std::string>& words) {
  if (words.empty()) {
    std::cerr << ProgramHelp();
    return kBadInput;
  }
  // A reader that went away, or a file past its size limit, is then an error from the write.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  CleanUpWhenInterrupted();
  StartLogging();
  try {
    CheckedStandardOutput output;
    Dispatch(words, output);
    output.pubsync();
    return 0;
  } catch (const OutputClosed&) {
    return 0;
  } catch (const InputError& error) {
    LogFailure(error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    LogFailure("out of memory");
  } catch (const std::exception& error) {
    LogFailure(error.what());
  }
  return kFailure;
}

}  // namespace
}  // namespace cliqued

int main(int argc, char** argv) { return cliqued::Main({argv + 1, argv + argc}); }
