#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/egonets/egonet_builder.h"
#include "formats/surveys/sheet.h"

namespace cliqued::inline formats {

// The egos of a survey, with their own answers and weights.
class Respondents {
 public:
  // Reads `survey.egos`, if there are any. Both arguments must outlive this.
  Respondents(const SurveyOptions& survey, const ReadOptions& options);

  // The names of the column by which the other tables refer to an ego.
  const IdNames& ego_id() const { return ego_id_; }
  // The same in a table of egos, where "id" will do.
  IdNames own_id() const;
  // Whether there is a table of egos. If not, the table of alters stands in for it.
  bool listed() const { return !survey_.egos.empty(); }

  // Before AddRow on each table. The ego's own answers are in the columns before `last`.
  void StartTable(const Sheet& sheet, std::size_t last);
  // Fails if the ego of the current row was added before.
  void RequireNew(const Sheet& sheet);
  // Adds the ego of the current row.
  EgonetBuilder& AddRow(Sheet& sheet);
  EgonetBuilder& Add(const std::string& id);
  // Null if there is none.
  EgonetBuilder* Find(std::string_view id);

  // Once the tables are read: checks that they had the egos' own attribute.
  void VerifyAttribute() const;
  std::vector<Egonet> Finish(const Origin& origin);

 private:
  void ReadWeights(Sheet& sheet, Egonet& egonet) const;

  const SurveyOptions& survey_;
  const ReadOptions& options_;
  IdNames ego_id_;
  Question attribute_;
  std::deque<EgonetBuilder> egos_;
  std::map<std::string, EgonetBuilder*, std::less<>> by_id_;
  std::optional<std::size_t> weight_column_;
  std::optional<std::size_t> probability_column_;
  bool noted_weights_ = false;
};

}  // namespace cliqued::inline formats
