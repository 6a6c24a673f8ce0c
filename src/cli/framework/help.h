#pragma once

#include <string>

#include "cli/framework/command.h"

namespace cliqued {

std::string ProgramHelp();
std::string CommandHelp(const Command& command);

// "cliqued exact GRAPH [OPTIONS]"
std::string Usage(const Command& command);

// "-p, --port PORT"
std::string Signature(const Option& option);

// Breaks `text` into lines that fit a terminal when each starts at column `indent`. The caller
// indents the first.
std::string WrapHelp(std::string_view text, std::size_t indent);

}  // namespace cliqued
