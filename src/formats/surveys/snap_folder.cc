#include "formats/graphs/declared_nodes.h"
#include "formats/surveys/readers.h"
#include "formats/surveys/survey_files.h"
#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

// The columns of one ego's features that belong to the attribute, and the category of each.
using Features = std::map<std::size_t, std::string>;

class SnapReader {
 public:
  SnapReader(const SurveyOptions& survey, const ReadOptions& options)
      : survey_(survey), options_(options), attribute_(survey.attribute) {}

  void Read(const std::string& id, EgonetBuilder& ego) {
    Features features;
    if (!survey_.attribute.empty()) {
      ego.SetEgoCategory("");
      ForEachLine(id, "featnames", [&](const auto&... line) { ReadName(line..., features); });
      ForEachLine(id, "egofeat", [&](const LineReader& lines, const Cells& words) {
        ego.SetEgoCategory(CategoryOf(lines, words, features));
      });
    }
    ForEachLine(id, "feat", [&](const LineReader& lines, const Cells& words) {
      AddAlter(lines, words.front(), ego);
      if (survey_.attribute.empty()) return;
      ego.SetAlterCategory(words.front(), CategoryOf(lines, std::span(words).subspan(1), features));
    });
    ForEachLine(id, "edges", [&](const LineReader& lines, const Cells& words) {
      if (words.size() != 2) lines.Fail("a tie needs two ids, and nothing else");
      for (const std::string& alter : words) AddAlter(lines, alter, ego);
      ego.AddTie(words[0], words[1]);
    });
  }

  void Finish() const { attribute_.Verify(Origin(survey_.folder, options_)); }

 private:
  template <typename Visit>
  void ForEachLine(const std::string& ego, const std::string& kind, const Visit& visit) const {
    const std::string path = SnapFile(survey_.folder, ego, kind);
    if (path.empty()) return;
    LineReader lines(path, options_);
    Cells words;
    for (std::string_view line; lines.Next(line);) {
      if (Trim(line).empty() || IsComment(line)) continue;
      SplitAtBlanks(line, words);
      visit(lines, words);
    }
  }

  // Quotes mean nothing here, and occur in the names of features.
  static void SplitAtBlanks(std::string_view line, Cells& words) {
    words.clear();
    for (line = Trim(line); !line.empty(); line = Trim(line.substr(words.back().size()))) {
      words.emplace_back(line.substr(0, line.find_first_of(" \t")));
    }
  }

  static void AddAlter(const LineReader& lines, const std::string& id, EgonetBuilder& ego) {
    if (const auto fault = IdFault(id)) lines.Fail(*fault);
    if (id != ego.egonet().ego) ego.AddAlter(id);
  }

  // Such as "7 education;type;anonymized feature 53", or "0 gender:1".
  void ReadName(const LineReader& lines, const Cells& words, Features& features) {
    const std::optional<std::uint64_t> column = ParseCount(words.front());
    if (!column) lines.Fail("expected a feature's number and its name");
    std::string name;
    for (const std::string& word : std::span(words).subspan(1)) name += word + ' ';
    const std::size_t split = std::min(name.rfind(';'), name.find(':'));
    if (split == std::string::npos || !attribute_.Matches(name.substr(0, split))) return;
    features[*column] = Trim(name.substr(split + 1));
  }

  static std::string CategoryOf(const LineReader& lines, std::span<const std::string> bits,
                                const Features& features) {
    std::set<std::string> held;
    for (const auto& [column, category] : features) {
      if (column >= bits.size()) lines.Fail("the line has fewer features than are named");
      if (bits[column] != "0") held.insert(category);
    }
    std::string joined;
    for (const std::string& category : held) joined += (joined.empty() ? "" : "; ") + category;
    if (const auto fault = CategoryFault(joined)) lines.Fail(*fault);
    return joined;
  }

  const SurveyOptions& survey_;
  const ReadOptions& options_;
  WantedAttribute attribute_;
};

}  // namespace

void ReadSnapFolder(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos) {
  const Origin origin(survey.folder, options);
  if (!survey.alters.empty() || !survey.ties.empty() || !survey.tie_conditions.empty()) {
    origin.Fail("--alters, --ties and --tie-if do not apply to SNAP egonets");
  }
  if (!egos.listed() &&
      !(survey.design_weight + survey.draw_weight + survey.inclusion_probability).empty()) {
    origin.Fail("SNAP egonets have no weights; give them in a table, with --egos");
  }
  SnapReader reader(survey, options);
  for (const std::string& id : SnapEgos(survey.folder)) {
    if (const auto fault = IdFault(id)) origin.Fail(*fault);
    EgonetBuilder* const listed = egos.Find(id);
    if (egos.listed() && listed == nullptr) {
      origin.Fail("the ego " + Quote(id) + " is not in the table of egos");
    }
    reader.Read(id, listed != nullptr ? *listed : egos.Add(id));
  }
  reader.Finish();
}

}  // namespace cliqued::inline formats
