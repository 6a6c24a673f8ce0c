#include "cliqued/formats/survey.h"

#include "fuzz.h"

namespace cliqued {
namespace {

void Read(const SurveyOptions& survey) {
  Attempt([&] {
    for (const Egonet& egonet : ReadSurvey(survey, {.note = RequirePrintable})) {
      const std::size_t alters = egonet.alters.size();
      Require(egonet.categories.empty() || egonet.categories.size() == alters + 1,
              "each member has a category");
      for (const auto& [from, to] : egonet.ties)
        Require(from < to && to < alters, "ties are valid");
    }
  });
}

void ReadAsSnap(FuzzInput& input, SurveyOptions& survey) {
  const FuzzFolder folder;
  survey.folder = folder.path();
  for (const char* name : {"7.edges", "7.feat", "7.egofeat", "7.featnames"}) {
    folder.Write(name, input.Part());
  }
  Read(survey);
}

}  // namespace

CLIQUED_FUZZ() {
  SurveyOptions survey{.attribute = input.Choose() ? "sex" : "",
                       .design_weight = input.Choose() ? "w" : "",
                       .mutual = input.Choose(),
                       .labeled = input.Choose()};
  if (input.Choose()) return ReadAsSnap(input, survey);
  const MemoryFile egos(input.Part());
  const MemoryFile alters(input.Part());
  const MemoryFile ties(input.Part());
  if (!input.Choose()) survey.egos = {egos.path()};
  if (const bool long_form = input.Choose(); long_form) {
    survey.alters = {alters.path()};
    survey.ties = {ties.path()};
  }
  Attempt([&] { IsWideSurvey(egos.path()); });
  if (const auto condition = input.Part(); !condition.empty()) {
    survey.tie_conditions.emplace_back(condition);
  }
  Read(survey);
}

}  // namespace cliqued
