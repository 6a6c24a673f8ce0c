#include "cli/framework/command_line.h"

#include "base/log.h"
#include "cli/shards/shard_option.h"
#include "fuzz.h"

namespace cliqued {

// The first part names the command, and each other part is one of its words. Nothing is run.
CLIQUED_FUZZ() {
  SetVerbosity(Verbosity::kQuiet);
  const auto command = AllCommands().find(input.Part());
  if (command == AllCommands().end()) return;
  std::vector<std::string> words;
  while (!input.done()) words.emplace_back(input.Part());
  Attempt([&] {
    const std::optional<Arguments> arguments = ParseArguments(command->second, words);
    if (!arguments) return;
    for (const Option& option : command->second.options) {
      Attempt([&] { Require(arguments->Integer(option.name, 1, 9) <= 9, "a bound holds"); });
      Attempt([&] { Require(arguments->Number(option.name, 0, 1) <= 1, "a bound holds"); });
    }
    if (const auto shard = ShardFrom(*arguments)) Require(shard->index < shard->count, "I < K");
  });
}

}  // namespace cliqued
