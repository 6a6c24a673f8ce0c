#include "server_from_settings.h"

#include <filesystem>

#include "cliqued/graph/error.h"

namespace cliqued {

ServerOptions ServerOptionsFrom(const Settings& settings) {
  ServerOptions options{.listen = settings.OptionalText("server.listen").value_or("")};
  if (settings.Has("server.socket")) {
    options.socket = settings.Text("server.socket");
  } else if (settings.Has("store.path")) {
    options.socket = std::filesystem::path(settings.Text("store.path")) / "cliqued.sock";
  } else {
    throw InputError("name the daemon's settings file, or give --socket or --store");
  }
  Validate(options);
  return options;
}

}  // namespace cliqued
