#pragma once

#include <simdjson.h>

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <string_view>

#include "cliqued/base/error.h"
#include "results/json/json_mapping.h"

namespace cliqued {

// Leaves what is null or absent as it is, and ignores fields that it does not know.
template <typename T>
void FromJson(simdjson::dom::element json, T& value, std::string_view name) {
  const auto require = [name](bool holds, const char* kind) {
    if (!holds) throw InputError(std::string(name) + " is not " + kind);
  };
  if (json.is_null()) return;
  if constexpr (std::is_same_v<T, bool>) {
    require(!json.get(value), "true or false");
  } else if constexpr (std::is_unsigned_v<T>) {
    std::uint64_t number = 0;
    require(!json.get(number) && number <= std::numeric_limits<T>::max(), "a count");
    value = static_cast<T>(number);
  } else if constexpr (std::is_floating_point_v<T>) {
    require(!json.get(value), "a number");
  } else if constexpr (std::is_same_v<T, std::string>) {
    std::string_view text;
    require(!json.get(text), "a string");
    value = text;
  } else if constexpr (kIsOptional<T>) {
    FromJson(json, *(value = typename T::value_type{}), name);
  } else if constexpr (ObjectLike<T>) {
    require(json.is_object(), "an object");
    for (const auto [key, item] : simdjson::dom::object(json)) {
      FromJson(item, value.emplace_back(key, typename T::value_type::second_type{}).second, name);
    }
  } else if constexpr (List<T>) {
    require(json.is_array(), "an array");
    for (const auto item : simdjson::dom::array(json)) {
      typename T::value_type element{};
      FromJson(item, element, name);
      value.push_back(std::move(element));
    }
  } else {
    require(json.is_object(), "an object");
    auto read = [json](const char* key, auto&& field) {
      if (simdjson::dom::element found; !json[key].get(found)) FromJson(found, field, key);
    };
    Fields(value, read);
  }
}

// Throws InputError for malformed JSON, for a value of the wrong type, and unless the document
// has the `required` fields.
template <typename T>
T ParseJson(std::string_view text, std::initializer_list<const char*> required) {
  simdjson::dom::parser parser;
  simdjson::dom::element json;
  if (const auto error = parser.parse(simdjson::padded_string(text)).get(json)) {
    throw InputError(std::string("not valid JSON: ") + simdjson::error_message(error));
  }
  for (const char* name : required) {
    if (json[name].error()) throw InputError(std::string("the JSON has no \"") + name + '"');
  }
  T value;
  FromJson(json, value, "the document");
  return value;
}

}  // namespace cliqued
