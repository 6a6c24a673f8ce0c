#include "cliqued/formats/survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "formats/surveys/readers.h"
#include "formats/surveys/survey_files.h"
#include "formats/surveys/wide_header.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued {

std::vector<Egonet> ReadSurvey(const SurveyOptions& survey, const ReadOptions& options) {
  if (!survey.ego_attribute.empty() && survey.attribute.empty()) {
    throw InputError("--ego-attribute needs source.attribute, which names the alters' column");
  }
  if (!survey.folder.empty() && IsSnapFolder(survey.folder)) {
    Respondents egos(survey, options);
    ReadSnapFolder(survey, options, egos);
    return egos.Finish(Origin(survey.folder, options));
  }
  SurveyOptions tables = survey;
  if (!survey.folder.empty()) FindTables(tables);
  if (!tables.egos.empty() && tables.alters.empty() && tables.ties.empty()) {
    const std::vector<std::string> paths = std::exchange(tables.egos, {});
    Respondents egos(tables, options);
    ReadWideTables(tables, paths, options, egos);
    return egos.Finish(Origin(paths.front(), options));
  }
  if (!survey.network_size.empty()) throw InputError("--network-size is for a wide survey");
  if (tables.alters.empty() || (tables.ties.empty() && tables.egos.empty())) {
    throw InputError(
        "a survey needs both --alters and --ties, unless its --egos have columns for pairs");
  }
  Respondents egos(tables, options);
  ReadAlters(tables, options, egos);
  (tables.ties.empty() ? ReadPairColumns : ReadTies)(tables, options, egos);
  return egos.Finish(Origin("the survey", options));
}

bool IsSnapFolder(const std::string& folder) { return !SnapEgos(folder).empty(); }

bool IsWideSurvey(const std::string& path, const ReadOptions& options) {
  // A pipe can be read only once.
  std::error_code unreadable;
  if (path == "-" || !std::filesystem::is_regular_file(path, unreadable)) return false;
  LineReader lines(path, {.encoding = options.encoding});
  const std::string_view start = Trim(lines.Start());
  if (start.starts_with('{') || start.starts_with('[')) return false;
  const Table table(lines, [](const Cells&) { return 0; });
  return std::ranges::any_of(table.sample(), [](const Cells& row) {
    return std::ranges::none_of(row, IsDigits) && !PairQuestions(row).empty();
  });
}

std::string AlterCapWarning(const std::vector<Egonet>& egonets) {
  const auto named = [](const Egonet& egonet) { return egonet.alters.size(); };
  std::size_t most = 0;
  for (const Egonet& egonet : egonets) most = std::max(most, named(egonet));
  return fmt::format(
      "No ego named more than {}, and {} of {} named that many. If the survey put a cap on the "
      "alters named, it also caps the cliques: none larger than {} can be found, and the counts of "
      "smaller ones are biased.",
      Counted(most, "alter"), std::ranges::count(egonets, most, named), egonets.size(), most + 1);
}

}  // namespace cliqued
