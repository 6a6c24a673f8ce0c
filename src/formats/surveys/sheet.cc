#include "formats/surveys/sheet.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kEgoWebColumns[] = {"alternumber", "alter1number"};

constexpr std::string_view kGssMissing[] = {
    "iap", "na", "dk", "noanswer", "dontknow", "refused", "notapplicable", "inapplicable"};

// "." or ".n", which the GSS Data Explorer follows with a label: ".n:  No answer".
bool IsStataMissing(std::string_view text) {
  const std::string_view code = text.substr(0, text.find(':'));
  return code == "." || (code.size() == 2 && code[0] == '.' && code[1] >= 'a' && code[1] <= 'z');
}

bool IsGssMissing(std::string_view text) {
  if (const std::optional<double> code = ParseReal(text)) return *code < 0;
  return IsOneOf(Fold(text), kGssMissing);
}

Table::HeaderScore HeaderWith(const IdNames& ego_id) {
  return [&](const Cells& names) -> int {
    const auto has = [&](std::string_view name) {
      return std::ranges::count(names, Fold(name)) > 0;
    };
    return ego_id.chosen.empty() ? std::ranges::any_of(ego_id.usual, has) : has(ego_id.chosen);
  };
}

}  // namespace

Sheet::Sheet(const std::string& path, const IdNames& ego_id, const SurveyOptions& survey,
             const ReadOptions& options)
    : lines_(path, options),
      table_(lines_, HeaderWith(ego_id)),
      ego_column_(Column(ego_id)),
      from_ego_web_(table_.FindAny(kEgoWebColumns)),
      from_gss_(table_.Find("numgiven") && table_.Find("close12")),
      missing_(survey.missing) {
  missing_.insert(missing_.end(), {"NA", "ENCRYPTED"});
  if (from_ego_web_) missing_.insert(missing_.end(), {"-1", "-2", "-3", "-4"});
}

std::optional<std::size_t> Sheet::Find(const IdNames& names) const {
  return names.chosen.empty() ? table_.FindAny(names.usual) : table_.Find(names.chosen);
}

std::size_t Sheet::Column(const IdNames& names) const {
  if (const auto column = Find(names)) return *column;
  return table_.Column(names.chosen.empty() ? names.example : names.chosen,
                       fmt::format("name another with {}", names.flag));
}

std::string_view Sheet::Answer(std::size_t column) const {
  const std::string& text = table_.Text(column);
  const bool missing = std::ranges::count(missing_, text) > 0 || IsStataMissing(text) ||
                       (from_gss_ && IsGssMissing(text));
  return missing ? std::string_view() : text;
}

void Question::Locate(const Sheet& sheet, std::size_t first, std::size_t last) {
  if (!asked()) return;
  const Table& table = sheet.table();
  const Cells& header = table.header();
  column_ = table.Find(name_);
  if (column_ && (*column_ < first || *column_ >= last)) column_.reset();
  options_.clear();
  const bool has_options = !column_ && table.Find("networkCanvasEgoUUID");
  for (std::size_t column = 0; has_options && column < header.size(); ++column) {
    const std::string& name = header[column];
    if (name.size() > name_.size() && name[name_.size()] == '_' &&
        Fold(name.substr(0, name_.size())) == Fold(name_)) {
      options_.emplace_back(column, name.substr(name_.size() + 1));
    }
  }
  std::ranges::sort(options_, {}, &std::pair<std::size_t, std::string>::second);
  found_ = found_ || column_ || !options_.empty();
  if (absence_.empty()) {
    absence_ = fmt::format("{}: no column is named {} ({}); the header has {}",
                           table.origin().name(), Quote(name_), flag_, QuoteAll(header));
  }
}

std::string Question::Answer(const Sheet& sheet) const {
  std::string answer(column_ ? sheet.Answer(*column_) : "");
  for (const auto& [column, option] : options_) {
    if (Fold(sheet.Answer(column)) == "true") answer += (answer.empty() ? "" : "; ") + option;
  }
  if (const auto fault = CategoryFault(answer)) sheet.table().Fail(*fault);
  return answer;
}

void Question::Verify() const {
  if (asked() && !found_) throw InputError(absence_);
}

}  // namespace cliqued::inline formats
