#pragma once

#include <absl/strings/ascii.h>

#include <string>
#include <string_view>

#include "text/unicode.h"

namespace cliqued::fetch {

// For the names in protocols, which ignore the case of ASCII letters alone.
inline std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower({text.data(), text.size()});
}

// A server's text, fit for a message.
inline std::string Shown(std::string_view text) { return Excerpt(text, 400); }

}  // namespace cliqued::fetch
