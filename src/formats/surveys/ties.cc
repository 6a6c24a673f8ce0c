#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/surveys/readers.h"
#include "formats/surveys/tie_counts.h"
#include "formats/tables/tie_condition.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kBookkeeping[] = {
    "",   "egoid", "interviewid", "linkid",   "edgeid",     "networkcanvasuuid", "from",
    "to", "id",    "alter1id",    "alter2id", "alter1name", "alter2name"};
constexpr std::string_view kDenials[] = {"0", "no", "false"};

// Decides which rows are ties, by the user's conditions or else where the table leaves no doubt.
class TieRule {
 public:
  explicit TieRule(const std::vector<std::string>& conditions) {
    for (const std::string& text : conditions) {
      const TieCondition& condition = conditions_.emplace_back(text);
      questions_.emplace_back(condition.column(), "--tie-if");
    }
  }

  void StartTable(const Sheet& sheet, const std::set<std::size_t>& id_columns) {
    for (Question& question : questions_) question.Locate(sheet);
    if (!conditions_.empty()) return;
    const Table& table = sheet.table();
    Cells names;
    answer_columns_.clear();
    for (std::size_t column = 0; column < table.width(); ++column) {
      const std::string& name = table.header()[column];
      if (id_columns.contains(column) || IsOneOf(Fold(name), kBookkeeping)) continue;
      answer_columns_.push_back(column);
      names.push_back(name);
    }
    // Network Canvas writes only ties. EgoWeb writes every pair that was asked about.
    if (table.Find("networkCanvasSourceUUID")) answer_columns_.clear();
    if (sheet.from_ego_web() && !names.empty()) {
      table.origin().Fail(
          "a row is a pair, not a tie; say which answers make a tie, as in --tie-if "
          "'QUESTION=1,2', with one of " +
          QuoteAll(names));
    }
    weight_column_ = answer_columns_.empty() ? std::nullopt : table.Find("weight");
  }

  bool IsTie(Sheet& sheet) {
    return counts_.Count(conditions_.empty() ? IsTieByDefault(sheet) : MeetsConditions(sheet));
  }

  void Finish(const Origin& origin) const {
    for (const Question& question : questions_) {
      if (!counts_.empty()) question.Verify();
    }
    counts_.Report(origin, !conditions_.empty(), "row");
  }

 private:
  bool MeetsConditions(Sheet& sheet) {
    bool all = true;
    for (std::size_t index = 0; index < conditions_.size(); ++index) {
      const TieCondition& condition = conditions_[index];
      const Question& question = questions_[index];
      const std::string answer = question.Answer(sheet);
      counts_.Remember(answer);
      if (answer.empty()) {
        all = false;
      } else if (!condition.numeric()) {
        all &= condition.HoldsForText(answer);
      } else if (const auto& column = question.column()) {
        all &= condition.HoldsForNumber(sheet.table().Number(*column));
      } else {
        const std::optional<double> option = ParseReal(answer);
        if (!option) sheet.table().Fail(Quote(answer) + " is not a number, as --tie-if needs");
        all &= condition.HoldsForNumber(*option);
      }
    }
    return all;
  }

  // As in egor, a weight of 0 or none is no tie.
  bool IsTieByDefault(Sheet& sheet) {
    Table& table = sheet.table();
    if (weight_column_) {
      const std::string_view weight = sheet.Answer(*weight_column_);
      if (weight.empty() || table.Number(*weight_column_) == 0) return false;
      counts_.Remember(weight);
      return true;
    }
    for (const std::size_t column : answer_columns_) {
      const std::string& answer = table.Text(column);
      if (!IsOneOf(Fold(answer), kDenials)) continue;
      const std::string& name = table.header()[column];
      table.Fail(
          fmt::format("{} is {}, so this row may not be a tie; say which answers make one, "
                      "as in --tie-if {}",
                      Quote(name), Quote(answer), Quote(fmt::format("{}!={}", name, answer))));
    }
    return true;
  }

  std::vector<TieCondition> conditions_;
  std::vector<Question> questions_;  // One for each condition.
  std::vector<std::size_t> answer_columns_;
  std::optional<std::size_t> weight_column_;
  TieCounts counts_;
};

void AddTie(const Sheet& sheet, std::size_t source, std::size_t target, Respondents& egos) {
  const Table& table = sheet.table();
  const std::string& ego_id = table.Id(sheet.ego_column());
  EgonetBuilder* const ego = egos.Find(ego_id);
  if (ego == nullptr) table.Fail("the ego " + Quote(ego_id) + " is not in the other tables");
  for (const std::size_t end : {source, target}) {
    if (ego->Has(table.Id(end))) continue;
    table.Fail(fmt::format("{} is not among the alters of the ego {}", Quote(table.Text(end)),
                           Quote(ego_id)));
  }
  ego->AddTie(table.Text(source), table.Text(target));
}

}  // namespace

void ReadTies(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos) {
  const IdNames source_id{
      "--tie-source",
      survey.tie_source,
      "Source",
      {"networkCanvasSourceUUID", "Alter 1 Number", "Source", "srcID", "from", "alter1"}};
  const IdNames target_id{
      "--tie-target",
      survey.tie_target,
      "Target",
      {"networkCanvasTargetUUID", "Alter 2 Number", "Target", "tgtID", "to", "alter2"}};
  TieRule rule(survey.tie_conditions);
  for (const std::string& path : survey.ties) {
    Sheet sheet(path, egos.ego_id(), survey, options);
    const std::size_t source = sheet.Column(source_id);
    const std::size_t target = sheet.Column(target_id);
    rule.StartTable(sheet, {sheet.ego_column(), source, target});
    while (sheet.table().Next()) {
      if (rule.IsTie(sheet)) AddTie(sheet, source, target, egos);
    }
  }
  rule.Finish(Origin(survey.ties.front(), options));
}

}  // namespace cliqued::inline formats
