#pragma once

#include <string>
#include <string_view>

#include "cliqued/fetch/options.h"

namespace cliqued::fetch {

// A plugin's session between runs, since services allow few sign-ins a day. It is a secret, so it
// lies outside the store, in a file that only its owner can read. Other settings or another token
// do not find it. Failing to read or write it only costs a sign-in.
class SessionFile {
 public:
  explicit SessionFile(const FetchOptions& options);

  std::string Load() const;
  void Save(std::string_view session) const;

 private:
  std::string Seal(std::string_view session) const;

  std::string path_;  // Empty to keep nothing.
  std::string token_;
};

}  // namespace cliqued::fetch
