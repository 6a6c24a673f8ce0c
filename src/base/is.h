#pragma once

#include <concepts>
#include <type_traits>

namespace cliqued::inline base {

// T or const T, so that one function names a struct's fields for both writing and reading.
template <typename Actual, typename T>
concept Is = std::same_as<std::remove_const_t<Actual>, T>;

}  // namespace cliqued::inline base
