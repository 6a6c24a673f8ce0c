#include "formats/surveys/respondents.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/surveys/wide_header.h"
#include "formats/tables/ids.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

// Such as pweight, WTSSALL (GSS), pspwght (ESS), wghtpew (ALLBUS), FINALWT or gewicht.
bool LooksLikeWeight(const std::string& heading) {
  constexpr std::string_view kMarks[] = {"weight", "wgt", "wght", "gewicht", "ponder", "poids"};
  const std::string name = Fold(heading);
  return name.starts_with("wt") || name.ends_with("wt") ||
         std::ranges::any_of(
             kMarks, [&](std::string_view mark) { return name.find(mark) != std::string::npos; });
}

}  // namespace

Respondents::Respondents(const SurveyOptions& survey, const ReadOptions& options)
    : survey_(survey),
      options_(options),
      ego_id_{"--ego-id",
              survey.ego_id,
              "egoID",
              {"networkCanvasEgoUUID", "Interview ID", "egoID", "ego"}},
      attribute_(survey.ego_attribute.empty() ? survey.attribute : survey.ego_attribute,
                 "--ego-attribute") {
  if (!survey.design_weight.empty() && !survey.draw_weight.empty()) {
    throw InputError(
        "give --design-weight or --draw-weight, not both: each is the other's inverse");
  }
  const IdNames id_names = own_id();
  for (const std::string& path : survey.egos) {
    Sheet sheet(path, id_names, survey, options);
    StartTable(sheet, sheet.table().Find("Alter Number").value_or(SIZE_MAX));
    if (!sheet.table().Find("Interview ID")) std::erase(ego_id_.usual, "Interview ID");
    while (sheet.table().Next()) {
      // EgoWeb repeats the ego beside each alter.
      if (sheet.from_ego_web() && Find(sheet.table().Id(sheet.ego_column())) != nullptr) continue;
      RequireNew(sheet);
      AddRow(sheet);
    }
  }
}

IdNames Respondents::own_id() const {
  IdNames names = ego_id_;
  names.usual.emplace_back("id");
  return names;
}

void Respondents::RequireNew(const Sheet& sheet) {
  const std::string& id = sheet.table().Id(sheet.ego_column());
  if (Find(id) == nullptr) return;
  sheet.table().Fail(
      fmt::format("the ego {} is listed twice{}", Quote(id),
                  sheet.from_gss() ? "; the GSS numbers each year anew, so keep one year" : ""));
}

void Respondents::StartTable(const Sheet& sheet, std::size_t last) {
  const Table& table = sheet.table();
  // Among the alters' columns, the attribute's usual name is the alter's.
  attribute_.Locate(sheet, 0, survey_.ego_attribute.empty() ? last : SIZE_MAX);
  const auto locate = [&](const std::string& name, std::string_view flag, auto& column) {
    if (!name.empty()) column = table.Column(name, flag);
  };
  locate(survey_.design_weight, "--design-weight", weight_column_);
  locate(survey_.draw_weight, "--draw-weight", weight_column_);
  locate(survey_.inclusion_probability, "--inclusion-probability", probability_column_);
  if (weight_column_ || probability_column_) return;
  Cells unused;
  const std::map<std::string, PairColumns> pairs = PairQuestions(table.header());
  for (std::size_t column = 0; column < std::min(last, table.width()); ++column) {
    const std::string& name = table.header()[column];
    const auto asks_of_pairs = [&](const auto& question) {
      return LooksLikeWeight(question.first) && Fold(name).starts_with(question.first) &&
             std::ranges::any_of(name, IsDigit);
    };
    if (LooksLikeWeight(name) && std::ranges::none_of(pairs, asks_of_pairs)) unused.push_back(name);
  }
  if (unused.empty() || std::exchange(noted_weights_, true)) return;
  table.origin().Note(
      fmt::format("every ego counts the same; if {}{} holds sampling weights, name it with "
                  "--design-weight or --draw-weight",
                  unused.size() > 1 ? "one of " : "", QuoteAll(unused)));
}

void Respondents::ReadWeights(Sheet& sheet, Egonet& egonet) const {
  Table& table = sheet.table();
  if (probability_column_) {
    egonet.inclusion_probability = table.PositiveNumber(*probability_column_);
    if (egonet.inclusion_probability > 1) table.Fail("the inclusion probability is above 1");
  }
  if (!weight_column_) return;
  const double weight = table.PositiveNumber(*weight_column_);
  if (!std::isfinite(1 / weight)) table.Fail("the weight is too near 0");
  egonet.weight = survey_.design_weight.empty() ? weight : 1 / weight;
}

EgonetBuilder& Respondents::AddRow(Sheet& sheet) {
  EgonetBuilder& ego = Add(sheet.table().Id(sheet.ego_column()));
  if (attribute_.asked()) ego.SetEgoCategory(attribute_.Answer(sheet));
  ReadWeights(sheet, ego.egonet());
  return ego;
}

EgonetBuilder& Respondents::Add(const std::string& id) {
  return *(by_id_[id] = &egos_.emplace_back(id, survey_.labeled));
}

EgonetBuilder* Respondents::Find(std::string_view id) {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? nullptr : found->second;
}

void Respondents::VerifyAttribute() const {
  if (!survey_.ego_attribute.empty()) attribute_.Verify();
  if (attribute_.asked() && !attribute_.found()) {
    options_.note(
        fmt::format("the egos have no {} of their own, so each counts as unknown; name "
                    "their column with --ego-attribute",
                    Quote(survey_.attribute)));
  }
}

std::vector<Egonet> Respondents::Finish(const Origin& origin) {
  if (egos_.empty()) origin.Fail("there are no egos in the survey");
  std::vector<Egonet> egonets;
  Dropped dropped;
  Categories categories;
  for (EgonetBuilder& ego : egos_) {
    Egonet& egonet = egonets.emplace_back(ego.Finish(survey_.mutual, dropped));
    for (const std::string& category : egonet.categories) categories.Intern(category);
    // An alter numbered like its ego is someone else, and JSON Lines gives an id one category.
    const auto namesake = std::ranges::find(egonet.alters, egonet.ego);
    if (namesake == egonet.alters.end()) continue;
    std::string id = *namesake;
    while (std::ranges::count(egonet.alters, id) > 0) id += '\'';
    *namesake = id;
  }
  dropped.Report(origin);
  NoteLookalikes(origin, categories);
  return egonets;
}

}  // namespace cliqued::inline formats
