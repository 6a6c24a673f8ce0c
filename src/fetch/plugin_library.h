#pragma once

#include <memory>
#include <string>

#include "cliqued/fetch/options.h"
#include "cliqued/plugin.h"

namespace cliqued::fetch {

// A loaded shared object. A name without a slash or ".so" is sought in `plugins` beside the
// program, then where plugins are installed. Throws InputError.
class PluginLibrary {
 public:
  explicit PluginLibrary(const std::string& name_or_path);

  const cliqued_plugin* operator->() const { return table_; }
  // As cliqued::LimitsOf.
  NetworkDefaults LimitsOf(const FetchOptions& options) const;

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
  const cliqued_plugin* table_ = nullptr;
};

}  // namespace cliqued::fetch
