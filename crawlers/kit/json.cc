#include "kit/json.h"

#include <simdjson.h>

#include <charconv>
#include <cstdint>
#include <cstring>

namespace cliqued::kit {

namespace dom = simdjson::dom;

struct Json::Element {
  static_assert(sizeof(dom::element) == sizeof(Json::element_));
  static_assert(std::is_trivially_copyable_v<dom::element>);
  static_assert(simdjson::SIMDJSON_PADDING <= 64);

  static Json Wrap(simdjson::simdjson_result<dom::element> result) {
    Json json;
    dom::element element;
    json.exists_ = std::move(result).get(element) == simdjson::SUCCESS;
    std::memcpy(json.element_, &element, sizeof(element));
    return json;
  }

  static simdjson::simdjson_result<dom::element> Of(const Json& json) {
    if (!json.exists_) return simdjson::NO_SUCH_FIELD;
    dom::element element;
    std::memcpy(static_cast<void*>(&element), json.element_, sizeof(element));
    return element;
  }
};

namespace {

// simdjson 3.0 refuses a whole document for one integer beyond 64 bits, and some ids are that long.
// This puts quotes around every long integer.
std::string QuoteLongIntegers(std::string_view json) {
  std::string quoted;
  bool in_string = false;
  for (std::size_t at = 0, length = 1; at < json.size(); at += length) {
    length = in_string && json[at] == '\\' ? 2 : 1;
    if (json[at] == '"') in_string = !in_string;
    if (!in_string && json[at] >= '-' && json[at] <= '9') {
      length = std::max<std::size_t>(json.substr(at).find_first_not_of("+-.0123456789Ee"), 1);
      length = std::min(length, json.size() - at);
    }
    const std::string_view token = json.substr(at, length);
    const bool too_long = length > 19 && token.find_first_of(".Ee") == std::string_view::npos;
    quoted.append(too_long ? 1 : 0, '"').append(token).append(too_long ? 1 : 0, '"');
  }
  return quoted;
}

}  // namespace

Json Json::operator[](std::string_view key) const { return Element::Wrap(Element::Of(*this)[key]); }

Json Json::At(std::string_view pointer) const {
  return pointer.empty() ? *this : Element::Wrap(Element::Of(*this).at_pointer(pointer));
}

bool Json::is_null() const { return Element::Of(*this).is_null(); }
bool Json::is_array() const { return Element::Of(*this).is_array(); }
bool Json::is_object() const { return Element::Of(*this).is_object(); }

std::vector<Json> Json::Items() const {
  std::vector<Json> items;
  if (dom::array array; Element::Of(*this).get(array) == simdjson::SUCCESS) {
    items.reserve(array.size());
    for (dom::element item : array) items.push_back(Element::Wrap(dom::element(item)));
  }
  return items;
}

std::string Json::Text() const {
  const auto element = Element::Of(*this);
  if (std::string_view text; !element.get(text)) return std::string(text);
  if (std::int64_t number = 0; !element.get(number)) return std::to_string(number);
  if (std::uint64_t number = 0; !element.get(number)) return std::to_string(number);
  if (bool truth = false; !element.get(truth)) return truth ? "true" : "false";
  if (double number = 0; !element.get(number)) {
    char digits[32];
    return {digits, std::to_chars(digits, std::end(digits), number).ptr};
  }
  return {};
}

std::string Json::Id() const {
  const auto element = Element::Of(*this);
  if (element.is_string() || element.is_int64() || element.is_uint64()) return Text();
  constexpr double kExactBelow = 0x1p53;
  if (double number = 0; !element.get(number) && std::abs(number) < kExactBelow) {
    const auto whole = static_cast<std::int64_t>(number);
    if (static_cast<double>(whole) == number) return std::to_string(whole);
  }
  throw BadReply("an id in the reply is missing, or is neither a text nor a whole number");
}

std::optional<bool> Json::Bool() const {
  bool truth = false;
  return Element::Of(*this).get(truth) ? std::nullopt : std::optional(truth);
}

struct JsonParser::State {
  dom::parser parser;
  simdjson::error_code error = simdjson::SUCCESS;
};

JsonParser::JsonParser() : state_(std::make_unique<State>()) {}
JsonParser::~JsonParser() = default;

Json JsonParser::ParseIfValid(std::string_view body) {
  if (body.starts_with("\xef\xbb\xbf")) body.remove_prefix(3);
  auto result = state_->parser.parse(body.data(), body.size(), /*realloc_if_needed=*/false);
  if (result.error() == simdjson::NUMBER_ERROR) {
    const std::string quoted = QuoteLongIntegers(body);
    result = state_->parser.parse(quoted.data(), quoted.size());
  }
  state_->error = result.error();
  return Json::Element::Wrap(result);
}

Json JsonParser::Parse(std::string_view body) {
  const Json json = ParseIfValid(body);
  if (json.exists()) return json;
  throw BadReply(state_->error == simdjson::DEPTH_ERROR ? "the reply is nested more than 1,024 deep"
                                                        : "the reply is not valid JSON");
}

std::string JsonString(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\' || static_cast<unsigned char>(letter) < 0x20) {
      quoted.append("\\u00").append(1, '0' + letter / 16) += "0123456789abcdef"[letter % 16];
    } else {
      quoted += letter;
    }
  }
  return quoted + '"';
}

}  // namespace cliqued::kit
