#include "cliqued/formats/egonet_lines.h"

#include <fmt/core.h>
#include <simdjson.h>

#include <cmath>
#include <set>

#include "formats/egonets/egonet_builder.h"
#include "formats/tables/ids.h"
#include "text/line_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued {
namespace {

using simdjson::dom::element;

constexpr std::size_t kMaxEgonetBytes = std::size_t{256} << 20;
constexpr std::size_t kMostOtherKeys = 20;

// The members of one line. Null is the same as absent.
struct Fields {
  std::optional<element> ego, alters, ties, weight, inclusion_probability, attributes, sample;
};

// Text as it is, and a whole number in decimal.
std::optional<std::string> AsText(element value) {
  if (value.is_string()) return std::string(value.get_string().value_unsafe());
  if (value.is_int64()) return std::to_string(value.get_int64().value_unsafe());
  if (value.is_uint64()) return std::to_string(value.get_uint64().value_unsafe());
  if (!value.is_double()) return std::nullopt;
  const double number = value.get_double().value_unsafe();
  if (std::abs(number) >= 0x1p53 || number != std::floor(number)) return std::nullopt;
  return std::to_string(static_cast<std::int64_t>(number));
}

std::string Shown(element value) { return Quote(AsText(value).value_or(simdjson::minify(value))); }

class EgonetParser {
 public:
  EgonetParser(const LineReader& lines, bool labeled) : lines_(lines), labeled_(labeled) {}

  Egonet Parse(std::string_view line) {
    const Fields fields = FieldsOf(line);
    if (!fields.ego) lines_.Fail("\"ego\" is missing");
    const std::optional<SampleFacts> sample = SampleOf(fields);
    exported_ = sample.has_value();
    const bool labeled = labeled_ && (!sample || sample->labeled);
    EgonetBuilder builder(Id(*fields.ego), labeled);
    for (const element alter : Array(fields.alters, "alters")) {
      const std::string id = Id(alter);
      if (!builder.AddAlter(id))
        ++(labeled && id == builder.egonet().ego ? dropped_.loops : dropped_.repeats);
    }
    if (fields.ties || builder.egonet().alters.size() > 1) {
      for (const element tie : Array(fields.ties, "ties")) AddTie(tie, builder);
    }
    if (fields.attributes) AddCategories(*fields.attributes, builder);
    Egonet egonet = builder.Finish(false, dropped_);
    egonet.sample = sample;
    egonet.weight = Positive(fields.weight, "weight", weighted_);
    egonet.inclusion_probability =
        Positive(fields.inclusion_probability, "inclusion_probability", has_probabilities_);
    if (egonet.inclusion_probability > 1) lines_.Fail("\"inclusion_probability\" is above 1");
    return egonet;
  }

  void Report() const {
    const Origin& origin = lines_.origin();
    dropped_.Report(origin);
    if (!other_keys_.empty()) {
      origin.Note("ignored " + QuoteAll(std::vector(other_keys_.begin(), other_keys_.end())));
    }
    if (strangers_ > 0) {
      origin.Note(fmt::format("ignored the attributes of {} not in the line's egonet",
                              Counted(strangers_, "id")));
    }
  }

 private:
  Fields FieldsOf(std::string_view line) {
    if (line.starts_with('[')) {
      lines_.Fail("this is a JSON array; write one egonet a line, as `jq -c '.[]'` does");
    }
    if (!line.starts_with('{')) {
      lines_.Fail("expected a JSON object, not " + Quote(line) +
                  "; a survey's tables go in --egos, --alters and --ties, and a wide survey has "
                  "a column for each pair of alters, such as close12 or X1.to.2");
    }
    simdjson::dom::object object;
    if (const auto error = parser_.parse(line.data(), line.size()).get(object)) {
      const bool has_nan = line.find("NaN") != line.npos || line.find("Infinity") != line.npos;
      lines_.Fail(
          fmt::format("the line is not one whole JSON object: {}",
                      has_nan ? "JSON has no NaN or Infinity" : simdjson::error_message(error)));
    }
    Fields fields;
    for (const auto [key, value] : object) {
      std::optional<element>* const field = FieldNamed(key, fields);
      if (field == nullptr && other_keys_.size() < kMostOtherKeys) other_keys_.emplace(key);
      if (field == nullptr || value.is_null()) continue;
      if (*field) lines_.Fail(Quote(key) + " appears twice");
      *field = value;
    }
    return fields;
  }

  static std::optional<element>* FieldNamed(std::string_view key, Fields& fields) {
    if (key == "ego") return &fields.ego;
    if (key == "alters") return &fields.alters;
    if (key == "ties") return &fields.ties;
    if (key == "weight") return &fields.weight;
    if (key == "inclusion_probability") return &fields.inclusion_probability;
    if (key == "sample") return &fields.sample;
    return key == "attributes" ? &fields.attributes : nullptr;
  }

  simdjson::dom::array Array(const std::optional<element>& field, std::string_view name) const {
    simdjson::dom::array array;
    if (!field || field->get(array) != simdjson::SUCCESS) {
      lines_.Fail(fmt::format("\"{}\" {}", name, field ? "must be an array" : "is missing"));
    }
    return array;
  }

  std::string Id(element value) const {
    std::optional<std::string> id = AsText(value);
    if (!id) lines_.Fail("an id must be text or a whole number, not " + Shown(value));
    id = Cleaned(*id);
    // A service may give ids with control characters, and JSON can hold them.
    const bool misfit = id->empty() || id->size() > kMaxIdBytes;
    if (const auto fault = IdFault(*id); fault && misfit) lines_.Fail(*fault);
    return *std::move(id);
  }

  // Blanks around text are slips, unless cliqued wrote them.
  std::string Cleaned(std::string_view text) const {
    return std::string(exported_ ? text : Trim(text));
  }

  // Others may have a field of this name for their own use, so only an object counts.
  std::optional<SampleFacts> SampleOf(const Fields& fields) {
    simdjson::dom::object members;
    if (!fields.sample) return std::nullopt;
    if (fields.sample->get(members) != simdjson::SUCCESS) {
      other_keys_.emplace("sample");
      return std::nullopt;
    }
    SampleFacts facts;
    for (const auto [key, value] : members) {
      if (value.is_null()) continue;
      if (key == "weights") {
        facts.weights = WeightsNamed(value);
      } else if (key == "population" || key == "mean_weight") {
        (key == "population" ? facts.population : facts.mean_weight) = Positive(value, key);
      } else if (key == "replacement") {
        facts.replacement = Flag(value, key);
      } else if (key == "labeled" || key == "walk") {
        (key == "labeled" ? facts.labeled : facts.walk) = Flag(value, key);
      } else if (key == "pseudonyms") {
        facts.pseudonyms = Text(value, key);
      } else if (key == "notes" && value.is_object()) {
        for (const auto [name, note] : simdjson::dom::object(value)) {
          facts.notes.emplace(name, Text(note, name));
        }
      } else if (other_keys_.size() < kMostOtherKeys) {
        other_keys_.emplace(key);
      }
    }
    return facts;
  }

  std::string Text(element value, std::string_view name) const {
    if (std::optional<std::string> text = AsText(value)) return *std::move(text);
    lines_.Fail(fmt::format("{} must be text, not {}", Quote(name), Shown(value)));
  }

  SampleFacts::Weights WeightsNamed(element value) const {
    const std::optional<std::string> name = AsText(value);
    if (name == "equal") return SampleFacts::Weights::kEqual;
    if (name == "draw") return SampleFacts::Weights::kDraw;
    if (name == "design") return SampleFacts::Weights::kDesign;
    lines_.Fail(R"("weights" must be "equal", "draw" or "design", not )" + Shown(value));
  }

  bool Flag(element value, std::string_view name) const {
    if (value.is_bool()) return value.get_bool().value_unsafe();
    lines_.Fail(fmt::format("\"{}\" must be true or false, not {}", name, Shown(value)));
  }

  void AddTie(element tie, EgonetBuilder& builder) const {
    simdjson::dom::array ends;
    if (tie.get(ends) != simdjson::SUCCESS || ends.size() != 2) {
      lines_.Fail("a tie must be an array of two ids, not " + Shown(tie));
    }
    const std::string ids[] = {Id(ends.at(0).value_unsafe()), Id(ends.at(1).value_unsafe())};
    for (const std::string& id : ids) {
      if (!builder.Has(id))
        lines_.Fail("a tie names " + Quote(id) + ", which is not in \"alters\"");
    }
    builder.AddTie(ids[0], ids[1]);
  }

  void AddCategories(element attributes, EgonetBuilder& builder) {
    simdjson::dom::object members;
    if (attributes.get(members) != simdjson::SUCCESS) {
      lines_.Fail("\"attributes\" must be an object of ids and categories");
    }
    builder.SetEgoCategory("");
    for (const auto [key, value] : members) {
      if (value.is_array() || value.is_object()) {
        lines_.Fail("a category must be text or a number, not " + Shown(value));
      }
      if (value.is_null()) continue;
      const std::optional<std::string> text = AsText(value);
      const std::string category = text ? Cleaned(*text) : simdjson::minify(value);
      if (const auto fault = CategoryFault(category)) lines_.Fail(*fault);
      const std::string id = Cleaned(key);
      const bool is_ego = id == builder.egonet().ego;
      if (is_ego) builder.SetEgoCategory(category);
      strangers_ += !builder.SetAlterCategory(id, category) && !is_ego;
    }
  }

  // `expected` is whether the earlier lines had the field.
  std::optional<double> Positive(const std::optional<element>& field, std::string_view name,
                                 std::optional<bool>& expected) const {
    if (expected.value_or(field.has_value()) != field.has_value()) {
      lines_.Fail(fmt::format("\"{}\" is {}; give it on every line or on none", name,
                              field ? "here but not above" : "missing"));
    }
    expected = field.has_value();
    return field ? std::optional(Positive(*field, name)) : std::nullopt;
  }

  double Positive(element value, std::string_view name) const {
    double number = 0;
    if (value.get(number) != simdjson::SUCCESS) {
      number = ParseReal(Trim(AsText(value).value_or(""))).value_or(0);
    }
    if (number <= 0) {
      lines_.Fail(fmt::format("\"{}\" must be a number above 0, not {}", name, Shown(value)));
    }
    return number;
  }

  const LineReader& lines_;
  bool labeled_;
  bool exported_ = false;  // The current line.
  simdjson::dom::parser parser_;
  std::optional<bool> weighted_;
  std::optional<bool> has_probabilities_;
  Dropped dropped_;
  std::set<std::string> other_keys_;
  std::size_t strangers_ = 0;
};

}  // namespace

void ReadEgonetLines(const std::string& path, bool labeled,
                     const std::function<void(const Egonet&)>& visit, const ReadOptions& options) {
  LineReader lines(path, options, kMaxEgonetBytes);
  EgonetParser parser(lines, labeled);
  bool any = false;
  for (std::string_view line; lines.Next(line);) {
    if (Trim(line).empty()) continue;
    const Egonet egonet = parser.Parse(Trim(line));
    try {
      visit(egonet);
    } catch (const InputError& error) {
      lines.Fail(error.what());
    }
    any = true;
  }
  if (!any) lines.origin().Fail("there are no egonets in the file");
  parser.Report();
}

}  // namespace cliqued
