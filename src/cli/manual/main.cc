// Prints one page of the manual. The build and scripts/update-docs run it; it is not installed.

#include <iostream>
#include <map>
#include <string>

#include "cli/manual/pages.h"

int main(int argc, char** argv) {
  const std::map<std::string, std::string (*)()> pages = {
      {"commands.md", cliqued::CommandsMarkdown},
      {"settings.md", cliqued::SettingsMarkdown},
      {"cliqued.1", cliqued::CommandsManPage},
      {"cliqued.toml.5", cliqued::SettingsManPage},
      {"cliqued.bash", cliqued::BashCompletion}};
  if (argc != 2 || !pages.contains(argv[1])) {
    std::cerr << "Name one page:\n";
    for (const auto& [name, page] : pages) std::cerr << "  " << name << '\n';
    return 2;
  }
  return (std::cout << pages.at(argv[1])() << std::flush) ? 0 : 1;
}
