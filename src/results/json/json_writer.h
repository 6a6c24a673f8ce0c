#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "results/json/json_mapping.h"
#include "text/unicode.h"

namespace cliqued {

using Json = nlohmann::ordered_json;

template <typename T>
Json ToJson(const T& value) {
  if constexpr (std::is_arithmetic_v<T>) {
    return value;  // Infinities and NaN are written as null.
  } else if constexpr (std::is_same_v<T, std::string>) {
    return ValidUtf8(value);
  } else if constexpr (kIsOptional<T>) {
    return value ? ToJson(*value) : Json();
  } else if constexpr (ObjectLike<T>) {
    Json object = Json::object();
    for (const auto& [name, item] : value) object[ValidUtf8(name)] = ToJson(item);
    return object;
  } else if constexpr (List<T>) {
    Json array = Json::array();
    for (const auto& item : value) array.push_back(ToJson(item));
    return array;
  } else {
    constexpr std::size_t kUsualFields = 10;  // Growing an ordered object copies all that it holds.
    Json object = Json::object();
    object.get_ref<Json::object_t&>().reserve(kUsualFields);
    auto write = [&object](const char* name, const auto& field) { object[name] = ToJson(field); };
    Fields(value, write);
    return object;
  }
}

// ASCII only, so that no name can act on a terminal. Ends in a newline.
inline std::string Dump(const Json& json, bool one_line) {
  return json.dump(one_line ? -1 : 2, ' ', /*ensure_ascii=*/true) + '\n';
}

}  // namespace cliqued
