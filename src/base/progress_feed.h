#pragma once

#include <optional>
#include <string_view>

namespace cliqued {

// With CLIQUED_PROGRESS in the environment, logs "progress 42%: TEXT", or "progress: TEXT" if the
// share done is not known, at most four times a second. The R and Python clients draw their bars
// from these lines. Returns whether that is so, in which case the caller shows nothing itself.
bool FeedProgress(std::optional<double> share, std::string_view text);

}  // namespace cliqued
