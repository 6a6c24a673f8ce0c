#include "fetch/session_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "base/hash.h"
#include "base/log.h"

namespace cliqued::fetch {

SessionFile::SessionFile(const FetchOptions& options) : token_(options.token) {
  if (options.session_folder.empty()) return;
  std::string user = options.plugin;
  for (const auto& [name, value] : options.plugin_settings) {
    if (name != "attribute") user += fmt::format("\n{}={}", name, value);
  }
  path_ = fmt::format("{}/session-{:016x}", options.session_folder, HashText(user));
}

// Short, so that it tells a changed token without giving the token away.
std::string SessionFile::Seal(std::string_view session) const {
  return fmt::format("{:06x}", Mix(HashText(token_) ^ HashText(session)) >> 40);
}

std::string SessionFile::Load() const {
  std::ifstream in(path_, std::ios::binary);
  std::string seal;
  std::string session;
  std::getline(in, seal);
  std::getline(in, session, '\0');
  return seal == Seal(session) ? session : "";
}

void SessionFile::Save(std::string_view session) const {
  if (path_.empty()) return;
  std::error_code ignored;
  std::filesystem::create_directories(std::filesystem::path(path_).parent_path(), ignored);
  const std::string text = fmt::format("{}\n{}", Seal(session), session);
  std::string draft = path_ + ".XXXXXX";
  if (const int file = mkstemp(draft.data()); file >= 0) {  // Its mode is 0600.
    const bool written = write(file, text.data(), text.size()) == std::ssize(text);
    if (close(file) == 0 && written && std::rename(draft.c_str(), path_.c_str()) == 0) return;
    std::filesystem::remove(draft, ignored);
  }
  LogDetail("cannot keep the session in " + path_ + ", so the next start will sign in again");
}

}  // namespace cliqued::fetch
