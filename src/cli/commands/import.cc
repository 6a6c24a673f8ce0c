#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "base/log.h"
#include "cli/framework/command.h"
#include "cli/import_into_store.h"
#include "cli/settings/analysis_from_settings.h"
#include "cli/settings/load_graph.h"
#include "cliqued/base/error.h"
#include "cliqued/formats/egonet_lines.h"
#include "cliqued/formats/survey.h"

namespace cliqued {
namespace {

const std::vector<Option>& SurveyFlags() {
  static const std::vector<Option> kFlags = {
      {.name = "--egos",
       .value_name = "FILE",
       .help = "A table with a row for each respondent. Alone, it is a wide survey.",
       .repeatable = true},
      {.name = "--alters",
       .value_name = "FILE",
       .help = "A table with a row for each person that a respondent named.",
       .repeatable = true},
      {.name = "--ties",
       .value_name = "FILE",
       .help = "A table with a row for each pair of one respondent's alters.",
       .repeatable = true},
      {.name = "--tie-if",
       .value_name = "CONDITION",
       .help = "Which rows are ties, such as 'knows=yes,maybe' or 'closeness>=2'. A row must meet "
               "every condition.",
       .repeatable = true},
      {.name = "--design-weight",
       .value_name = "COLUMN",
       .help = "The usual survey weight: how many people an ego stands for, the inverse of the "
               "chance of being drawn."},
      {.name = "--draw-weight",
       .value_name = "COLUMN",
       .help = "A weight proportional to an ego's chance of being drawn, such as its degree."},
      {.name = "--inclusion-probability",
       .value_name = "COLUMN",
       .help = "An ego's chance of being in the sample."},
      {.name = "--ego-attribute",
       .value_name = "COLUMN",
       .help = "The ego's own category, where its column is not named as the alters' is."},
      {.name = "--missing",
       .value_name = "CODE",
       .help = "A code for no answer, beside an empty cell, NA and EgoWeb's -1 to -4.",
       .repeatable = true},
      {.name = "--type",
       .value_name = "NAME",
       .help = "A type of node or edge to read from a Network Canvas folder that has several.",
       .repeatable = true},
      {.name = "--network-size",
       .value_name = "COLUMN",
       .help = "The number of alters that an ego named, in a wide survey."},
      {.name = "--ego-id", .value_name = "COLUMN", .help = "The ego's id, in all three tables."},
      {.name = "--alter-id", .value_name = "COLUMN", .help = "The alter's id."},
      {.name = "--tie-source", .value_name = "COLUMN", .help = "The first alter of a pair."},
      {.name = "--tie-target", .value_name = "COLUMN", .help = "The second alter of a pair."}};
  return kFlags;
}

bool IsFolder(const std::string& path) {
  std::error_code unreadable;  // The reader says why.
  return std::filesystem::is_directory(path, unreadable);
}

// Hands egonets on to `add`, with what the flags say of them.
EgonetVisitor WithFlags(const Arguments& arguments, const EgonetVisitor& add) {
  using enum SampleFacts::Weights;
  const std::string prefix = arguments.Has("--id-prefix") ? arguments.Text("--id-prefix") : "";
  const SampleFacts::Weights weights = arguments.Has("--design-weight") ? kDesign : kDraw;
  return [&add, prefix, weights, labeled = arguments.Has("--labeled")](Egonet egonet) {
    egonet.ego.insert(0, prefix);
    for (std::string& alter : egonet.alters) alter.insert(0, prefix);
    SampleFacts facts = egonet.sample.value_or(SampleFacts());
    const bool weighted = egonet.weight && !egonet.inclusion_probability;
    if (weighted && facts.weights == kUnstated) facts.weights = weights;
    facts.labeled = facts.labeled || labeled;
    egonet.sample = facts;
    add(egonet);
  };
}

SurveyOptions SurveyFrom(const Arguments& arguments, const Settings& settings) {
  const auto text = [&](std::string_view name) {
    return arguments.Has(name) ? arguments.Text(name) : "";
  };
  const std::string folder = IsFolder(text("FILE")) ? text("FILE") : "";
  const bool snap = !folder.empty() && IsSnapFolder(folder);
  std::vector<std::string> egos = arguments.Texts("--egos");
  if (arguments.Has("FILE") && folder.empty()) egos.push_back(text("FILE"));
  return {.folder = folder,
          .egos = egos,
          .alters = arguments.Texts("--alters"),
          .ties = arguments.Texts("--ties"),
          .types = arguments.Texts("--type"),
          .ego_id = text("--ego-id"),
          .alter_id = text("--alter-id"),
          .tie_source = text("--tie-source"),
          .tie_target = text("--tie-target"),
          // With a table of its own, source.attribute names a column of that.
          .attribute = settings.Has("source.attributes")
                           ? ""
                           : settings.OptionalText("source.attribute").value_or(""),
          .ego_attribute = text("--ego-attribute"),
          .design_weight = text("--design-weight"),
          .draw_weight = text("--draw-weight"),
          .inclusion_probability = text("--inclusion-probability"),
          .tie_conditions = arguments.Texts("--tie-if"),
          .missing = arguments.Texts("--missing"),
          .mutual = settings.Has("source.directed") && settings.Bool("source.directed"),
          .labeled = arguments.Has("--labeled") || (snap && !arguments.Has("--unlabeled")),
          .network_size = text("--network-size")};
}

ImportCounts ImportSurvey(const Arguments& arguments, const Settings& settings) {
  const SurveyOptions survey = SurveyFrom(arguments, settings);
  const std::vector<Egonet> egonets = ReadSurvey(survey, ReadOptionsFrom(settings));
  std::vector<Notice> warnings;
  if (survey.folder.empty() || !IsSnapFolder(survey.folder)) {
    warnings.push_back({"alters_capped", AlterCapWarning(egonets)});
    LogWarning(warnings.back().message);
  }
  return ImportIntoStore(settings, survey.labeled, [&](const EgonetVisitor& add) {
    std::ranges::for_each(egonets, WithFlags(arguments, add));
    return warnings;
  });
}

ImportCounts ImportLines(const Arguments& arguments, const Settings& settings) {
  const std::string& path = arguments.Text("FILE");
  for (const Option& flag : SurveyFlags()) {
    if (!arguments.Has(flag.name)) continue;
    throw InputError(fmt::format(
        "{} is for surveys, and {} is neither a survey's folder nor a wide survey, which has "
        "a column for each pair of alters, such as close12",
        flag.name, path));
  }
  const bool labeled = !arguments.Has("--unlabeled");
  return ImportIntoStore(settings, labeled, [&](const EgonetVisitor& add) {
    ReadEgonetLines(path, labeled, WithFlags(arguments, add), ReadOptionsFrom(settings));
    return std::vector<Notice>();
  });
}

void RunImport(const Arguments& arguments, const Settings& settings) {
  if (arguments.Has("--labeled") && arguments.Has("--unlabeled")) {
    throw InputError("give --labeled or --unlabeled, not both");
  }
  if (!arguments.Has("FILE") && !arguments.Has("--egos") && !arguments.Has("--alters") &&
      !arguments.Has("--ties")) {
    throw InputError(
        "name a file or a folder to import, or a survey's --egos, --alters and --ties");
  }
  const bool lines = arguments.Has("FILE") && !IsFolder(arguments.Text("FILE")) &&
                     !IsWideSurvey(arguments.Text("FILE"), ReadOptionsFrom(settings));
  const auto [added, total] = (lines ? ImportLines : ImportSurvey)(arguments, settings);
  if (arguments.format() == "json") {
    std::cout << fmt::format("{{\"added\": {}, \"total\": {}}}\n", added, total);
  } else if (arguments.format() == "csv") {
    std::cout << fmt::format("added,total\n{},{}\n", added, total);
  } else {
    std::cout << fmt::format("Added {} egonet{}; the store holds {}.\n", added,
                             added == 1 ? "" : "s", total);
  }
}

std::vector<Option> AllFlags() {
  std::vector<Option> flags = {
      StoreOption(),
      {.name = "--unlabeled",
       .help = "An alter's id means nothing outside its own egonet. The default for surveys."},
      {.name = "--id-prefix",
       .value_name = "TEXT",
       .help = "Goes before every id, to keep apart the people of sites whose ids collide."},
      {.name = "--labeled",
       .help = "An id is the same person in every egonet. The default for JSON Lines and SNAP."},
      AttributeOption(),
      AttributesOption()};
  flags.insert(flags.end(), SurveyFlags().begin(), SurveyFlags().end());
  return flags;
}

const CommandRegistration kImportCommand({
    .name = "import",
    .summary = "Add egonets collected elsewhere to a store",
    .description =
        "Reads JSON Lines as export writes them, a folder of SNAP egonets, a survey in the "
        "layout of egor, Network Canvas or EgoWeb, as a folder or as three tables, or a wide "
        "survey "
        "such as the GSS. An import that fails, or that cannot form one sample with the egonets in "
        "the store, adds nothing. Then report estimates from the store.",
    .examples = {"cliqued import egonets.jsonl --store sample",
                 "cliqued import --egos egos.csv --alters alters.csv --ties edges.csv --tie-if "
                 "'weight>=2' --design-weight pweight --attribute sex --store survey",
                 "cliqued import canvas-export --type person --type knows --store survey",
                 "cliqued import gss.csv --tie-if 'close=1,2' --design-weight wtssall --store gss"},
    .positionals =
        {{.name = "FILE",
          .help = "JSON Lines, - for standard input, a wide survey, or a survey's or SNAP folder.",
          .required = false}},
    .options = AllFlags(),
    .formats = {"table", "json", "csv"},
    .run = RunImport,
});

}  // namespace
}  // namespace cliqued
