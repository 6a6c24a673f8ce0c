#include <fmt/core.h>

#include "formats/surveys/readers.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

// EgoWeb gives an ego without alters one row, for an alter 1 whom no question named.
bool IsPlaceholder(const Sheet& sheet, std::size_t number_column) {
  const Table& table = sheet.table();
  if (!sheet.from_ego_web() || number_column + 1 == table.width()) return false;
  const std::string& number = table.Text(number_column);
  for (std::size_t column = number_column + 1; column < table.width(); ++column) {
    if (!sheet.Answer(column).empty() && sheet.Answer(column) != "0") return false;
  }
  return number == "1" || number == "0" || number.empty();
}

class AlterReader {
 public:
  AlterReader(const SurveyOptions& survey, Respondents& egos)
      : egos_(egos),
        alter_id_{"--alter-id",
                  survey.alter_id,
                  "alterID",
                  {"networkCanvasUUID", "Alter Number", "alterID", "altID", "alter", "id"}},
        attribute_(survey.attribute, "source.attribute") {}

  void Read(Sheet& sheet) {
    const std::size_t alter_column = sheet.Column(alter_id_);
    attribute_.Locate(sheet, sheet.from_ego_web() ? alter_column : 0);
    if (!egos_.listed()) egos_.StartTable(sheet, sheet.from_ego_web() ? alter_column : 0);
    if (!egos_.listed() && !sheet.from_ego_web()) {
      sheet.table().origin().Note(
          "without --egos, egos who named nobody are left out, which inflates the estimates");
    }
    // A placeholder is one only if its ego has no other row.
    std::map<EgonetBuilder*, std::string> placeholders;
    while (sheet.table().Next()) {
      EgonetBuilder& ego = EgoOf(sheet);
      if (const auto held = placeholders.extract(&ego)) Add(ego, "1", held.mapped());
      if (ego.egonet().alters.empty() && IsPlaceholder(sheet, alter_column)) {
        placeholders.emplace(&ego, attribute_.Answer(sheet));
        continue;
      }
      const std::string& id = sheet.table().Id(alter_column);
      if (!Add(ego, id, attribute_.Answer(sheet))) {
        sheet.table().Fail(fmt::format("the ego {} already has the id {} in its egonet",
                                       Quote(ego.egonet().ego), Quote(id)));
      }
    }
    if (!placeholders.empty()) {
      sheet.table().origin().Note(
          fmt::format("{} named nobody", Counted(placeholders.size(), "ego")));
    }
  }

  void Finish(const Origin& origin) const {
    attribute_.Verify();
    egos_.VerifyAttribute();
    if (unknown_ > 0) {
      origin.Note(
          fmt::format("{} found no attribute and count as unknown", Counted(unknown_, "alter")));
    }
  }

 private:
  EgonetBuilder& EgoOf(Sheet& sheet) {
    const std::string& id = sheet.table().Id(sheet.ego_column());
    if (EgonetBuilder* const ego = egos_.Find(id)) return *ego;
    if (egos_.listed()) sheet.table().Fail("the ego " + Quote(id) + " is not in the table of egos");
    return egos_.AddRow(sheet);
  }

  bool Add(EgonetBuilder& ego, std::string_view id, std::string_view category) {
    if (!ego.AddAlter(id)) return false;
    if (attribute_.asked()) ego.SetAlterCategory(id, category);
    unknown_ += attribute_.asked() && category.empty();
    return true;
  }

  Respondents& egos_;
  IdNames alter_id_;
  Question attribute_;
  std::size_t unknown_ = 0;
};

}  // namespace

void ReadAlters(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos) {
  AlterReader reader(survey, egos);
  for (const std::string& path : survey.alters) {
    Sheet sheet(path, egos.ego_id(), survey, options);
    reader.Read(sheet);
  }
  reader.Finish(Origin(survey.alters.front(), options));
}

}  // namespace cliqued::inline formats
