#include <fmt/format.h>

#include "cli/framework/command.h"
#include "cli/manual/pages.h"

namespace cliqued {
namespace {

// Bash splits KEY=VALUE into three words. With nothing to offer, it falls back on file names.
constexpr std::string_view kFunction = R"(_cliqued() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} offer
  if ((COMP_CWORD == 1)); then
    offer="$(_cliqued_words commands) --help --version"
  elif [[ $word == = ]]; then
    offer=$(_cliqued_words "$previous") word=
  elif [[ $previous == = ]]; then
    offer=$(_cliqued_words "${COMP_WORDS[COMP_CWORD - 2]}")
  elif [[ $previous == --set ]]; then
    offer=$(_cliqued_words keys)
    compopt -o nospace 2>/dev/null
  elif [[ $word == -* ]]; then
    offer="$(_cliqued_words "${COMP_WORDS[1]}") --help"
  else
    offer=$(_cliqued_words "${COMP_WORDS[1]} $previous")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$word")
}

complete -o default -F _cliqued cliqued
)";

template <typename Words>
std::string Case(std::string_view context, const Words& words) {
  if (words.empty()) return "";
  return fmt::format("    '{}') echo '{}' ;;\n", context, fmt::join(words, " "));
}

std::string CommandCases() {
  std::string text;
  std::vector<std::string_view> names;
  for (const auto& [name, command] : AllCommands()) {
    names.push_back(name);
    std::vector<std::string_view> options;
    for (const Option& option : command.options) {
      options.push_back(option.name);
      text += Case(fmt::format("{} {}", name, option.name),
                   option.setting.empty() ? option.choices : FindKey(option.setting).choices);
    }
    text += Case(name, options);
  }
  return text + Case("commands", names);
}

std::string KeyCases() {
  const std::vector<std::string_view> truth_values = {"true", "false"};
  std::string text;
  std::vector<std::string> names;
  for (const auto& [name, key] : AllKeys()) {
    names.push_back(name.ends_with('*') ? std::string(name, 0, name.size() - 1)
                                        : std::string(name) + "=");
    text += Case(name, key.type == KeyType::kBool ? truth_values : key.choices);
  }
  return text + Case("keys", names);
}

}  // namespace

std::string BashCompletion() {
  return fmt::format(
      "# Completion for cliqued.\n\n_cliqued_words() {{\n  case $1 in\n{}{}  esac\n}}\n\n{}",
      CommandCases(), KeyCases(), kFunction);
}

}  // namespace cliqued
