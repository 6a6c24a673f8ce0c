#pragma once

#include "cliqued/formats/survey.h"
#include "formats/surveys/respondents.h"

namespace cliqued::inline formats {

// For egor, Network Canvas and EgoWeb, which differ mostly in the names of their columns.
void ReadAlters(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos);
void ReadTies(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos);

// A row for each respondent, with columns for each alter and each pair. `egos` must start empty.
void ReadWideTables(const SurveyOptions& survey, const std::vector<std::string>& paths,
                    const ReadOptions& options, Respondents& egos);

// The ties of a survey whose alters have a table of their own, from the columns for pairs in its
// table of egos.
void ReadPairColumns(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos);

void ReadSnapFolder(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos);

}  // namespace cliqued::inline formats
