// Tables with a row for each respondent, and a column for each person whom they may name.

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/graphs/readers/edge_columns.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

bool NamesNominees(std::string_view name) {
  constexpr std::string_view kWords[] = {"friend",  "nom",  "alter",   "choice", "neighbo",
                                         "contact", "advi", "partner", "peer",   "target"};
  return std::ranges::any_of(
      kWords, [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
}

// The columns of a header such as id, friend1, friend2, friend3, by the question that they answer.
std::map<std::string, std::vector<std::size_t>> NominationColumns(const Cells& header) {
  std::map<std::string, std::vector<std::size_t>> series;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::string name = Fold(header[column]);
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    if (stem.size() > 1 && ParseCount(name.substr(stem.size())) == series[stem].size() + 1) {
      series[stem].push_back(column);
    }
  }
  std::erase_if(series, [&](const auto& entry) {
    const auto& [stem, columns] = entry;
    if (columns.size() < 2 || columns.front() == 0 || (columns.front() == 1 && header[0].empty()))
      return true;
    return !NamesNominees(stem) && (columns.size() < 3 || columns.front() > 1);
  });
  return series;
}

// The row of the header, below any titles.
std::optional<std::size_t> NominationHeader(const TableSample& table) {
  for (std::size_t row = 0; row < std::min<std::size_t>(table.rows.size(), 4); ++row) {
    const Cells& header = table.rows[row];
    if (IsDigits(header.front()) || NamesEnds(header)) break;
    if (!NominationColumns(header).empty()) return row;
  }
  return std::nullopt;
}

bool IsNoAnswer(Value value) { return value == Value::kMissing || value == Value::kNegative; }

// pandas writes a column with gaps as decimals.
std::string_view WithoutDecimals(std::string_view id) {
  return id.ends_with(".0") && IsDigits(id.substr(0, id.size() - 2)) ? id.substr(0, id.size() - 2)
                                                                     : id;
}

// Of the columns before the nominations, the one whose cells are named most. A first column
// without a name has R's or pandas's row numbers.
std::size_t RespondentColumn(const Cells& header, Rows rows,
                             const std::vector<std::size_t>& columns) {
  Distinct named;
  for (const std::size_t column :
       std::span(columns).first(std::min(columns.size(), kExaminedColumns))) {
    for (const std::string_view id : CellsIn(rows, column)) named.insert(WithoutDecimals(id));
  }
  std::size_t best = header[0].empty() ? 1 : 0;
  std::ptrdiff_t most = 0;
  for (std::size_t column = best; column < std::min(columns.front(), kExaminedColumns); ++column) {
    const auto count = std::ranges::count_if(
        CellsIn(rows, column), [&](std::string_view id) { return named.contains(id); });
    if (count > most) best = column;
    most = std::max(most, count);
  }
  return best;
}

// Columns such as event1, event2, event3 may hold measurements as well. Then a row repeats them.
bool RepeatsRespondents(Rows rows, std::size_t id_column, const std::vector<std::size_t>& series) {
  const Distinct respondents = CellsIn(rows, id_column);
  const auto repeats = [&](const Cells& row) {
    Distinct seen;
    return std::ranges::any_of(series, [&](std::size_t column) {
      return column < row.size() &&
             (row[column] == "1" || (row[column] != "0" && respondents.contains(row[column]))) &&
             !seen.insert(row[column]).second;
    });
  };
  return 5 * static_cast<std::size_t>(std::ranges::count_if(rows, repeats)) > rows.size();
}

}  // namespace

bool IsNominationTable(Opening& opening) {
  const TableSample& table = opening.table();
  const std::optional<std::size_t> header = NominationHeader(table);
  if (!header) return false;
  // Names such as user1 and user2 head columns; they are not ids that come again.
  const std::string& name =
      table.rows[*header][NominationColumns(table.rows[*header]).begin()->second[0]];
  return std::ranges::count_if(
             table.rows, [&](const Cells& row) { return std::ranges::count(row, name) > 0; }) == 1;
}

void ReadNominationTable(GraphInput& input) {
  const TableSample& table = input.opening.table();
  LineReader& lines = input.lines;
  const std::optional<std::size_t> header_row = NominationHeader(table);
  if (!header_row) input.origin().Fail("expected a header like id, friend1, friend2");
  const Cells& header = table.rows[*header_row];
  const auto questions = NominationColumns(header);
  std::vector<std::size_t> columns;
  for (const auto& [stem, series] : questions) {
    if (input.network.Offer(stem)) columns.insert(columns.end(), series.begin(), series.end());
  }
  input.network.Verify(input.origin());
  std::ranges::sort(columns);
  const Rows rows = std::span(table.rows).subspan(*header_row + 1);
  const std::size_t id_column = RespondentColumn(header, rows, columns);
  const auto refuse = [&] {
    input.origin().Fail(Quote(header[columns.front()]) +
                        " and the columns like it do not seem to hold the ids of " +
                        Quote(header[id_column]) +
                        "; if they do, set source.format to nominations");
  };
  if (input.guessed() && std::ranges::any_of(questions, [&](const auto& question) {
        return question.second.front() == columns.front() &&
               RepeatsRespondents(rows, id_column, question.second);
      }))
    refuse();

  WordReader words(lines, table.separator);
  words.SkipTo(table.lines[*header_row] + 1);
  if (table.separator != kBlanks) words.StopSkippingComments();
  absl::flat_hash_set<GraphBuilder::Handle> with_rows;
  std::vector<GraphBuilder::Handle> named_zero;
  GraphBuilder::Pairs links;
  while (words.Next()) {
    if (words.size() > header.size() && !words[header.size()].empty()) {
      lines.Fail(
          "the row has more cells than the header; a cell that holds the separator needs quotes");
    }
    const GraphBuilder::Handle from = AddId(lines, words[id_column], input.graph);
    with_rows.insert(from);
    for (const std::size_t column : columns) {
      if (column >= words.size()) break;
      const std::string_view id = WithoutDecimals(words[column]);
      if (id.empty()) continue;
      if (id == "0") {
        named_zero.push_back(from);
      } else if (IsDigit(id.front()) || !IsNoAnswer(ValueIn(id))) {
        links.emplace_back(from, AddId(lines, id, input.graph));
      }
    }
  }
  // 0 stands for nobody, unless someone has that id.
  if (input.graph.Has("0")) {
    for (const GraphBuilder::Handle from : named_zero)
      links.emplace_back(from, input.graph.Add("0"));
  }
  if (const std::size_t strays = input.graph.size() - with_rows.size(); strays > 0) {
    if (input.guessed() && strays > with_rows.size() / 2 &&
        !NamesNominees(Fold(header[columns.front()])))
      refuse();
    input.origin().Note(fmt::format(
        "{} that others name but that lack a row count as nodes; blank any code for no answer",
        Counted(strays, "id")));
  }
  AddPresumedLinks(links, input.graph);
}

}  // namespace cliqued::inline formats
