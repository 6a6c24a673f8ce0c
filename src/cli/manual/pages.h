#pragma once

#include <string>

namespace cliqued {

// Each is made from the descriptions of the commands and the keys in src/cli.
std::string CommandsMarkdown();
std::string SettingsMarkdown();
std::string CommandsManPage();
std::string SettingsManPage();
std::string BashCompletion();

}  // namespace cliqued
