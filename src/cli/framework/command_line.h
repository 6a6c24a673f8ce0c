#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/framework/command.h"

namespace cliqued {

// `words` follow the command's name. Empty if they ask for help. Throws InputError.
std::optional<Arguments> ParseArguments(const Command& command, std::vector<std::string> words);

// The settings file, then each --set, then the options that stand for a setting.
Settings SettingsFrom(const Command& command, const Arguments& arguments);

// Once the command has read what it needs: warns, once, of each setting typed that it has not read.
void WarnOfUnusedSettings(const Settings& settings);

}  // namespace cliqued
