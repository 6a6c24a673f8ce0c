#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cliqued/report/render.h"
#include "report/text.h"

// What an estimate and an exact count both tell of composition, for the table, the page, the
// figures and the methods paragraph alike.

namespace cliqued::inline report {

// A view of one document, which must outlive it.
struct Findings {
  std::string cliques;  // "maximal cliques".
  std::string source;
  std::string attribute;             // "category" if it has no name, and empty without one.
  std::optional<double> confidence;  // Empty for an exact count.
  std::string caveat;                // "provisional", "only shard 0/8", or empty.
  std::string reach;                 // As ReachInWords.
  std::vector<CellEstimate> by_size;
  std::span<const SizeGroup> groups;
  std::span<const CategoryEstimate> accounts;
  std::span<const SizeHomogeneity> homogeneity;
  Assumptions assumptions;
  NetworkFigures network;
  std::span<const PeopleShare> people;
  std::span<const AttributeFigures> more_attributes;
};

Findings FindingsOf(const Estimate& estimate);
Findings FindingsOf(const ExactCounts& counts);

struct TextTable {
  std::string title;
  std::vector<Row> rows;  // The header first. Empty if there is nothing to show.
  std::string note;
};

// Whether some account has no category.
bool HasUnknown(const Findings& findings);

// "Maximal cliques of friends.txt by gender, with 95% intervals (cliqued 0.1.0)".
std::string Heading(const Findings& findings);

// The homogeneity of the commonest group beyond pairs, as a sentence for a paper. May be empty.
std::string Headline(const Findings& findings);

// The estimate, and the ends of an interval that has a width.
std::string WithEnds(const Statistic& statistic, std::string (*estimate)(std::optional<double>),
                     std::string (*end)(std::optional<double>));

// "14.2% (12.1-16.3)", with a * if it rests on few draws.
std::string ShareInWords(const Statistic& share);
Statistic ShareOf(const CellEstimate& cell);

TextTable HomogeneityOfGroups(const Findings& findings);
TextTable HomogeneityOfSizes(const Findings& findings);
// The groups' cliques, their members' mix, the accounts' own and the tables of questions.h. Of many
// categories, the commonest.
std::vector<TextTable> MixTables(const Findings& findings);

}  // namespace cliqued::inline report
