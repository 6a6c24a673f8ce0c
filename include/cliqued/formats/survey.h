#pragma once

#include <string>
#include <vector>

#include "cliqued/graph/egonet.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

// Where a survey is, and how to read it. Messages name these by the flags of `cliqued import`.
struct SurveyOptions {
  // A folder of egor's three files, of a Network Canvas or EgoWeb export, or of SNAP egonets.
  // Files named below take the place of those that it holds.
  std::string folder;
  std::vector<std::string> egos;
  std::vector<std::string> alters;
  std::vector<std::string> ties;
  std::vector<std::string> types;  // Network Canvas's node and edge types, where it has several.

  // Names of columns. Those of ids may be left empty if they are the layout's own.
  std::string ego_id;
  std::string alter_id;
  std::string tie_source;
  std::string tie_target;
  std::string attribute;
  std::string ego_attribute;          // If it is not named as `attribute`.
  std::string design_weight;          // The inverse of the chance of being drawn, up to a constant.
  std::string draw_weight;            // Proportional to that chance.
  std::string inclusion_probability;  // That chance itself.

  // What a row of `ties` must all meet to be a tie, such as "knows=yes,maybe" or "closeness>=2".
  std::vector<std::string> tie_conditions;
  std::vector<std::string> missing;  // Codes for no answer, beside the layout's own.
  bool mutual = false;               // A tie must be listed in both directions.
  bool labeled = false;              // An id means the same person in every egonet.
  // The column with the number of alters named, in a wide survey: one whose `egos` are its only
  // tables, with columns for each alter and each pair.
  std::string network_size;
};

// The egonets, in the order of their files.
std::vector<Egonet> ReadSurvey(const SurveyOptions& survey, const ReadOptions& options = {});

// Whether the folder holds SNAP's N.edges files, which are whole egonets with real ids.
bool IsSnapFolder(const std::string& folder);

// Whether the file is a table with a column for each pair of alters, such as close12 or X1.to.2.
bool IsWideSurvey(const std::string& path, const ReadOptions& options = {});

// Says how a cap on the alters that a respondent could name would bound the cliques found.
std::string AlterCapWarning(const std::vector<Egonet>& egonets);

}  // namespace cliqued
