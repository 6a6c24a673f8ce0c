#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "formats/surveys/readers.h"
#include "formats/surveys/tie_counts.h"
#include "formats/surveys/wide_header.h"
#include "formats/tables/ids.h"
#include "formats/tables/tie_condition.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxAlterSlots = 200;
constexpr std::string_view kAffirmations[] = {"yes", "true", "y"};
constexpr std::string_view kNegations[] = {"no", "false", "n"};
// The names of a question that has none, as in X1.to.2. egor calls its answers weights.
constexpr std::string_view kNameless[] = {"", "x", "to", "xto"};

// The answers about pairs that must meet one condition, or be ties by their value without one.
struct PairQuestion {
  std::optional<TieCondition> condition;
  PairColumns columns;
};

// Reads the rows of one table.
class WideReader {
 public:
  WideReader(Sheet& sheet, const SurveyOptions& survey)
      : sheet_(sheet), table_(sheet.table()), survey_(survey) {
    FindPairs();
    if (sheet.from_gss() && survey.tie_conditions.empty()) {
      table_.origin().Fail(
          "in the GSS, total strangers have an answer too; say which answers make a tie, as in "
          "--tie-if 'close=1,2', or --tie-if 'close=especially close,know each other'");
    }
  }

  void Read(Respondents& egos) {
    size_column_ = sheet_.Column({"--network-size",
                                  survey_.network_size,
                                  "netsize",
                                  {"netsize", "numgiven", "network size", "nalters", "numalters"}});
    if (!survey_.attribute.empty()) FindAttribute();
    egos.StartTable(sheet_, SIZE_MAX);
    while (table_.Next()) {
      const std::optional<std::size_t> named = NetworkSize();
      not_asked_ += !named;
      if (!named) continue;
      over_slots_ += *named > slots_;
      egos.RequireNew(sheet_);
      AddAlters(std::min(*named, slots_), egos.AddRow(sheet_));
    }
    Report();
  }

  // For egos that have their alters already.
  void ReadPairs(Respondents& egos) {
    while (table_.Next()) {
      EgonetBuilder& ego = *egos.Find(table_.Id(sheet_.ego_column()));
      AddTies(InSlots(ego.egonet().alters), ego);
    }
    Report();
  }

 private:
  // The alter in each slot, or "" for none: by their numbers if those are slots, else in order.
  Cells InSlots(const Cells& alters) const {
    const auto number = [](const std::string& id) { return ParseCount(id).value_or(0); };
    if (alters.size() > slots_) {
      table_.Fail(fmt::format("the ego has {}, and there are pairs for {}",
                              Counted(alters.size(), "alter"), slots_));
    }
    Cells slots(slots_);
    for (const std::string& id : alters) {
      if (number(id) > 0 && number(id) <= slots_) slots[number(id) - 1] = id;
    }
    if (slots_ - std::ranges::count(slots, "") == alters.size()) return slots;
    if (!std::ranges::is_sorted(alters, {}, number)) {
      table_.Fail(
          "the ego's alters are neither numbered from 1 nor in order, so its pairs cannot be "
          "matched to them");
    }
    return alters;
  }

  void FindPairs() {
    const std::map<std::string, PairColumns> found = PairQuestions(table_.header());
    if (found.empty()) {
      table_.origin().Fail(
          "no column is for a pair of alters, as close12 or X1.to.2 would be; a survey in long "
          "form needs --alters and --ties");
    }
    std::size_t most = 0;
    for (const auto& [name, columns] : found) most = std::max(most, columns.size());
    Cells names;
    for (const auto& [name, columns] : found) {
      if (columns.size() == most) names.push_back(name);
    }
    for (const std::string& text : survey_.tie_conditions) {
      const TieCondition condition(text);
      const std::string name = Fold(condition.column());
      const bool any = name == "weight" && names.size() == 1 && !found.contains(name);
      if (!any && !found.contains(name)) {
        table_.origin().Fail(
            fmt::format("no question about pairs is named {} (--tie-if); leave out the alters' "
                        "numbers, as in {}",
                        Quote(condition.column()),
                        Quote(IsOneOf(names.front(), kNameless) ? "weight" : names.front())));
      }
      questions_.push_back({condition, found.at(any ? names.front() : name)});
    }
    if (questions_.empty() && names.size() > 1) {
      table_.origin().Fail("there are several questions about pairs; choose among " +
                           QuoteAll(names) + " with --tie-if");
    }
    if (questions_.empty()) questions_.push_back({std::nullopt, found.at(names.front())});
    for (const PairQuestion& question : questions_) {
      for (const auto& [pair, column] : question.columns) {
        slots_ = std::max({slots_, pair.first, pair.second});
      }
    }
    if (slots_ > kMaxAlterSlots) {
      table_.origin().Fail(fmt::format("there are columns for alter {}, and the limit is {}",
                                       slots_, kMaxAlterSlots));
    }
    for (const PairQuestion& question : questions_) RequireEveryPair(question.columns);
  }

  void RequireEveryPair(const PairColumns& columns) const {
    for (std::size_t other = 2; other <= slots_; ++other) {
      for (std::size_t one = 1; one < other; ++one) {
        if (columns.contains({one, other}) || columns.contains({other, one})) continue;
        table_.origin().Fail(fmt::format("there is no column like {} for the alters {} and {}",
                                         Quote(table_.header()[columns.begin()->second]), one,
                                         other));
      }
    }
  }

  void FindAttribute() {
    attribute_columns_ = AlterColumns(table_.header(), survey_.attribute);
    for (std::size_t alter = 1; alter <= slots_; ++alter) {
      if (attribute_columns_.contains(alter)) continue;
      table_.origin().Fail(fmt::format(
          "no column is named like {} (source.attribute); the header has {}",
          Quote(fmt::format("{}{}", survey_.attribute, alter)), QuoteAll(table_.header())));
    }
  }

  // Empty for a respondent who was not asked, or did not say.
  std::optional<std::size_t> NetworkSize() {
    constexpr double kNoAnswerInGss = 9;
    const std::string& text = table_.Text(size_column_);
    // 0 is an answer here, even where it stands for none in other columns.
    if (ParseLocalReal(text) == 0) return 0;
    if (sheet_.Answer(size_column_).empty()) return std::nullopt;
    // The last code may be open, as "6+" and "6 or higher" are.
    const std::size_t digits = text.find_first_not_of("0123456789");
    const bool open = digits > 0 && digits != std::string::npos &&
                      (text.substr(digits) == "+" || text.substr(digits).starts_with(" or "));
    const std::optional<double> size = ParseLocalReal(open ? text.substr(0, digits) : text);
    if (size < 0.0 && size) return std::nullopt;
    if (sheet_.from_gss() && size == kNoAnswerInGss) return std::nullopt;
    if (!size || *size != std::floor(*size)) {
      table_.Fail(
          fmt::format("{} is {}, not a number of alters; give a code for no answer with "
                      "--missing",
                      Quote(table_.header()[size_column_]), Quote(text)));
    }
    return static_cast<std::size_t>(std::min<double>(*size, kMaxAlterSlots + 1));
  }

  void AddAlters(std::size_t alters, EgonetBuilder& ego) {
    for (std::size_t alter = 1; alter <= alters; ++alter) {
      ego.AddAlter(std::to_string(alter));
      if (attribute_columns_.empty()) continue;
      const std::string_view category = sheet_.Answer(attribute_columns_.at(alter));
      if (const auto fault = CategoryFault(category)) table_.Fail(*fault);
      ego.SetAlterCategory(std::to_string(alter), category);
      unknown_ += category.empty();
    }
    AddTies(ego.egonet().alters, ego);
  }

  void AddTies(const Cells& slots, EgonetBuilder& ego) {
    for (std::size_t other = 2; other <= slots.size(); ++other) {
      for (std::size_t one = 1; one < other; ++one) {
        if (slots[one - 1].empty() || slots[other - 1].empty()) continue;
        const auto holds = [&](const PairQuestion& question) {
          return Holds(question, one, other);
        };
        if (!counts_.Count(std::ranges::all_of(questions_, holds))) continue;
        ego.AddTie(slots[one - 1], slots[other - 1]);
        if (survey_.mutual) ego.AddTie(slots[other - 1], slots[one - 1]);
      }
    }
  }

  // Where a pair was asked about in both directions, one is enough unless ties must be mutual.
  bool Holds(const PairQuestion& question, std::size_t one, std::size_t other) {
    bool any = false;
    bool all = true;
    bool answered = false;
    for (const auto& pair : {std::pair(one, other), std::pair(other, one)}) {
      const auto column = question.columns.find(pair);
      if (column == question.columns.end()) continue;
      const bool given = !sheet_.Answer(column->second).empty();
      const bool tie = given && IsTie(question.condition, column->second);
      answered = answered || given;
      any = any || tie;
      all = all && tie;
    }
    unanswered_ += !answered;
    return survey_.mutual ? all : any;
  }

  bool IsTie(const std::optional<TieCondition>& condition, std::size_t column) {
    const std::string_view answer = sheet_.Answer(column);
    if (condition) {
      counts_.Remember(answer);
      return condition->numeric() ? condition->HoldsForNumber(table_.Number(column))
                                  : condition->HoldsForText(answer);
    }
    const std::optional<double> weight = ParseLocalReal(answer);
    if (weight > 0) counts_.Remember(fmt::format("{}", *weight));
    if (weight >= 0) return weight > 0;
    if (IsOneOf(Fold(answer), kAffirmations)) return true;
    if (IsOneOf(Fold(answer), kNegations)) return false;
    table_.Fail(
        fmt::format("{} is {}, which may not be a tie; say which answers make one with "
                    "--tie-if, or which mean no answer with --missing",
                    Quote(table_.header()[column]), Quote(answer)));
  }

  void Report() const {
    const Origin& origin = table_.origin();
    counts_.Report(origin, !survey_.tie_conditions.empty(), "pair");
    const std::string size = Quote(table_.header()[size_column_]);
    const auto note = [&](std::size_t count, std::string_view noun, const std::string& remark) {
      if (count > 0) origin.Note(fmt::format("{} {}", Counted(count, noun), remark));
    };
    note(not_asked_, "respondent", fmt::format("with no {} left out, as not asked", size));
    note(over_slots_, "ego",
         fmt::format("named more than the {} alters that have columns, and only those are read; if "
                     "a value of {} is a code for no answer, give it with --missing",
                     slots_, size));
    note(unanswered_, "pair", "with no answer taken as not tied");
    note(unknown_, "alter", "found no attribute and count as unknown");
  }

  Sheet& sheet_;
  Table& table_;
  const SurveyOptions& survey_;
  std::vector<PairQuestion> questions_;
  std::size_t slots_ = 0;  // The alters that have columns.
  std::size_t size_column_ = 0;
  std::map<std::size_t, std::size_t> attribute_columns_;
  TieCounts counts_;
  std::size_t not_asked_ = 0;
  std::size_t over_slots_ = 0;
  std::size_t unanswered_ = 0;
  std::size_t unknown_ = 0;
};

}  // namespace

void ReadWideTables(const SurveyOptions& survey, const std::vector<std::string>& paths,
                    const ReadOptions& options, Respondents& egos) {
  if (survey.labeled) {
    throw InputError("--labeled cannot apply to a wide survey, whose alters have no ids");
  }
  const IdNames own_id = egos.own_id();
  for (const std::string& path : paths) {
    Sheet sheet(path, own_id, survey, options);
    WideReader(sheet, survey).Read(egos);
  }
  egos.VerifyAttribute();
}

void ReadPairColumns(const SurveyOptions& survey, const ReadOptions& options, Respondents& egos) {
  const IdNames own_id = egos.own_id();
  for (const std::string& path : survey.egos) {
    Sheet sheet(path, own_id, survey, options);
    WideReader(sheet, survey).ReadPairs(egos);
  }
}

}  // namespace cliqued::inline formats
