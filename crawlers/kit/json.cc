#include "kit/json.h"

#include <simdjson.h>

#include <charconv>
#include <cstdint>
#include <cstring>

#include "kit/json_repair.h"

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

// The parser takes up to 24 bytes for a value, which may be two bytes of the reply.
constexpr std::size_t kMaxValues = 4'000'000;
constexpr std::size_t kMostKeptCapacity = 4 << 20;
constexpr std::size_t kMostMembers = 256;

std::string WithReplacementCharacters(std::string text) {
  for (std::size_t at = 0; (at = text.find(kBadText, at)) != std::string::npos;) {
    text.replace(at, kBadText.size(), "\xef\xbf\xbd");
  }
  return text;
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

std::vector<std::pair<std::string_view, Json>> Json::Members() const {
  std::vector<std::pair<std::string_view, Json>> members;
  if (dom::object object; Element::Of(*this).get(object) == simdjson::SUCCESS) {
    for (auto at = object.begin(); at != object.end() && members.size() < kMostMembers; ++at) {
      members.emplace_back(at.key(), Element::Wrap(at.value()));
    }
  }
  return members;
}

std::string Json::Text() const {
  const auto element = Element::Of(*this);
  if (std::string_view text; !element.get(text))
    return WithReplacementCharacters(std::string(text));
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
  if (std::string_view text; !element.get(text) && text.find(kBadText) != std::string_view::npos) {
    throw BadReply("an id in the reply is not valid Unicode");
  }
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
  if (state_->parser.capacity() > kMostKeptCapacity) state_ = std::make_unique<State>();
  if (body.size() > 2 * kMaxValues && CountValues(body) > kMaxValues) {
    state_->error = simdjson::CAPACITY;
    return {};
  }
  auto result = state_->parser.parse(body.data(), body.size(), /*realloc_if_needed=*/false);
  if (result.error() != simdjson::SUCCESS && result.error() != simdjson::DEPTH_ERROR) {
    state_ = std::make_unique<State>();
    std::string repaired = RepairValues(body);
    repaired.reserve(repaired.size() + simdjson::SIMDJSON_PADDING);
    result = state_->parser.parse(repaired);
  }
  state_->error = result.error();
  return Json::Element::Wrap(result);
}

Json JsonParser::Parse(std::string_view body) {
  const Json json = ParseIfValid(body);
  if (json.exists()) return json;
  if (state_->error == simdjson::CAPACITY) throw BadReply("the reply holds over 4 million values");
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
