#pragma once

#include <optional>
#include <type_traits>

#include "base/is.h"

// One function for each struct names its fields, for json_writer.h and json_reader.h alike:
//
//   void Fields(Is<Notice> auto& notice, auto& field) { field("code", notice.code); ... }

namespace cliqued {

// Whether Fields is writing JSON from `Struct`, and so may leave a field out.
template <typename Struct>
inline constexpr bool kWriting = std::is_const_v<std::remove_reference_t<Struct>>;

template <typename T>
inline constexpr bool kIsOptional = false;
template <typename T>
inline constexpr bool kIsOptional<std::optional<T>> = true;

// A list of names and values is a JSON object.
template <typename T>
concept ObjectLike = requires(T list) { list.front().first.c_str(); };

template <typename T>
concept List = requires(T list) { list.emplace_back(); };

}  // namespace cliqued
