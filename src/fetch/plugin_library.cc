#include "fetch/plugin_library.h"

#include <dlfcn.h>

#include <filesystem>

#include "cliqued/base/error.h"

namespace cliqued::fetch {
namespace {

namespace fs = std::filesystem;

fs::path Locate(const std::string& name) {
  if (name.find('/') != std::string::npos || name.ends_with(".so")) return fs::absolute(name);
  std::error_code ignored;
  const fs::path program_folder = fs::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const fs::path& folder :
       {program_folder / "plugins", program_folder.parent_path() / CLIQUED_PLUGIN_DIR,
        fs::path(CLIQUED_PREFIX) / CLIQUED_PLUGIN_DIR}) {
    fs::path file = folder / (name + ".so");
    if (folder.is_absolute() && fs::exists(file, ignored)) return file;
  }
  throw InputError("source.plugin: no plugin named \"" + name +
                   "\" is installed; use file, http, bluesky, mastodon, github, or the path of a "
                   "shared object");
}

}  // namespace

PluginLibrary::PluginLibrary(const std::string& name_or_path) : handle_(nullptr, dlclose) {
  const std::string path = Locate(name_or_path);
  handle_.reset(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL));
  if (!handle_) throw InputError(std::string("source.plugin: ") + dlerror());
  const auto entry =
      reinterpret_cast<decltype(&cliqued_plugin_v1)>(dlsym(handle_.get(), "cliqued_plugin_v1"));
  if (entry != nullptr) table_ = entry();
  if (table_ == nullptr || !CLIQUED_HAS(table_, cliqued_plugin, read) || !table_->open ||
      !table_->close || !table_->request || !table_->read) {
    throw InputError("source.plugin: " + path +
                     " is not a plugin for this cliqued: it lacks a complete cliqued_plugin_v1");
  }
}

NetworkDefaults PluginLibrary::LimitsOf(const FetchOptions& options) const {
  const auto entry =
      reinterpret_cast<decltype(&cliqued_defaults_v1)>(dlsym(handle_.get(), "cliqued_defaults_v1"));
  const cliqued_defaults* declared = entry != nullptr ? entry() : nullptr;
  const bool whole = declared != nullptr && CLIQUED_HAS(declared, cliqued_defaults, max_neighbors);
  const cliqued_defaults own = whole ? *declared : cliqued_defaults{};
  const NetworkDefaults usual;
  return {.name = own.name != nullptr ? own.name : fs::path(options.plugin).stem().string(),
          .requests_per_second = options.requests_per_second.value_or(own.requests_per_second),
          .connections = options.connections.value_or(own.connections > 0 ? own.connections
                                                                          : usual.connections),
          .retry_delay_seconds = options.retry_delay_seconds.value_or(
              own.retry_delay_seconds > 0 ? own.retry_delay_seconds : usual.retry_delay_seconds),
          .max_neighbors = options.max_neighbors.value_or(own.max_neighbors)};
}

}  // namespace cliqued::fetch

cliqued::NetworkDefaults cliqued::LimitsOf(const FetchOptions& options) {
  return fetch::PluginLibrary(options.plugin).LimitsOf(options);
}
