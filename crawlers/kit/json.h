#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliqued::kit {

// A reply that is not what the API promises. The request is tried again.
class BadReply : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A place in a parsed reply, which may hold nothing. Valid until its parser parses again.
class Json {
 public:
  Json operator[](std::string_view key) const;
  Json At(std::string_view pointer) const;

  bool exists() const { return exists_; }  // null exists.
  bool is_null() const;
  bool is_array() const;
  bool is_object() const;

  // Empty unless this is an array.
  std::vector<Json> Items() const;
  // Empty unless this is an object. At most its first 256.
  std::vector<std::pair<std::string_view, Json>> Members() const;
  // A text, or a number or Boolean as JSON writes it. Empty for anything else. What was not Unicode
  // is U+FFFD.
  std::string Text() const;
  // A sound text or an exact integer. Throws BadReply for anything else.
  std::string Id() const;
  std::optional<bool> Bool() const;

 private:
  friend class JsonParser;
  struct Element;

  // A simdjson::dom::element. Its header is slow to compile, so only json.cc includes it.
  alignas(void*) std::byte element_[2 * sizeof(void*)] = {};
  bool exists_ = false;
};

class JsonParser {
 public:
  JsonParser();
  ~JsonParser();

  // `body` must have the padding that plugin.h promises. Parse throws BadReply if it is not JSON,
  // and ParseIfValid then gives a Json that holds nothing.
  Json Parse(std::string_view body);
  Json ParseIfValid(std::string_view body);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// `text` as a JSON string.
std::string JsonString(std::string_view text);

}  // namespace cliqued::kit
