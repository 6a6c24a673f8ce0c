#pragma once

#include <iostream>
#include <vector>

#include "cli/framework/command.h"
#include "cli/settings/job_from_settings.h"
#include "cliqued/server/client.h"

// What the commands that talk to a running daemon share.

namespace cliqued {

inline std::vector<Option> ClientOptions(std::vector<Option> own = {}) {
  own.insert(own.begin(), {{.name = "--socket", .value_name = "PATH", .setting = "server.socket"},
                           StoreOption()});
  return own;
}

inline Client ClientFrom(const Settings& settings) {
  return Client(ServerOptionsFrom(settings).socket);
}

// Completes a command that makes one call and prints the status that it gives.
template <Status (Client::*kCall)() const>
Command PrintingStatus(Command command) {
  command.options = ClientOptions();
  command.formats = {"table", "json", "csv"};
  command.run = [](const Arguments& arguments, const Settings& settings) {
    std::cout << Render((ClientFrom(settings).*kCall)(), ParseFormat(arguments.format()));
  };
  return command;
}

}  // namespace cliqued
