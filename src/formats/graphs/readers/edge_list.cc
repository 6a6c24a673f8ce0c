#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <utility>

#include "formats/graphs/readers.h"
#include "formats/graphs/readers/edge_columns.h"
#include "formats/graphs/readers/edge_rows.h"
#include "formats/graphs/readers/number_lines.h"
#include "formats/graphs/readers/size_line.h"
#include "formats/tables/ids.h"
#include "formats/tables/table.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

void ReadDeclarations(LineReader& lines, const GraphOptions& options, GraphBuilder& graph) {
  std::string_view text = lines.Peek();
  const std::string_view first = Trim(TakeLine(text));
  const auto konect_says = [&](std::string_view kind) {
    return first.starts_with('%') && Trim(first.substr(1)).starts_with(kind);
  };
  if (konect_says("bip ")) {
    lines.origin().Fail(1, "the network is bipartite, so its two columns number different nodes");
  }
  if (konect_says("asym ")) graph.DeclareDirected();
  if (first.starts_with("# Directed graph") && !options.directed) {
    lines.origin().Note(
        "a comment calls the graph directed, but every link counts as a tie; set source.directed "
        "to true to count mutual ties only");
  }
}

class EdgeListReader {
 public:
  explicit EdgeListReader(GraphInput& input)
      : input_(input),
        graph_(input.graph),
        table_(OpenEdgeTable(input)),
        found_(FindEnds(table_, input.options)),
        ends_(found_.columns),
        links_(input, table_.header(), ends_) {}

  void Read() {
    const bool needs_shared_id = input_.guessed() && RequirePlainEdges(table_, found_, input_);
    const bool may_have_heading = table_.header().empty() && !input_.options.header;
    if (!table_.header().empty() && found_.naming == Ends::Naming::kNone &&
        !input_.options.header) {
      table_.origin().Note("read " + QuoteAll(table_.header()) +
                           " as the header; set source.header to false if it is a tie");
    }
    SizeLine size_line(input_);
    std::optional<HeldRow> first_words;
    while (table_.Next()) {
      const Cells& row = table_.row();
      NoteOtherColumns();
      if (may_have_heading && size_line.Hold(row, table_.line())) continue;
      if (may_have_heading && rows_ == 0 && !first_words &&
          std::ranges::all_of(EndsOf(row), IsWord)) {
        first_words = {row, table_.line()};
        continue;
      }
      AddRow(row, table_.line());
      if (ends_ == EndColumns(0, 1)) ReadNumberPairs();
    }
    for (const HeldRow& row : size_line.Resolve(rows_)) AddRow(row.cells, row.line);
    if (first_words) AddFirstWords(*first_words);
    links_.Finish(rows_);
    if (needs_shared_id && !graph_.HasNodeAtBothEnds()) RefuseDisjointColumns(table_.origin());
    if (half_rows_ > 0 && rows_ == 0) table_.origin().Fail("no row has the two ids of a tie");
    if (half_rows_ > 0) {
      table_.origin().Note(
          fmt::format("found no tie in {} with an empty id", Counted(half_rows_, "row")));
    }
  }

 private:
  // A first row whose words are in no other row may have been a header.
  void AddFirstWords(const HeldRow& row) {
    const Cells ends = EndsOf(row.cells);
    if (rows_ > 0 && !graph_.Has(ends[0]) && !graph_.Has(ends[1])) {
      table_.origin().Note(fmt::format(
          "read line {}, {}, as a tie; set source.header to true if it names the columns", row.line,
          QuoteAll(ends)));
    }
    AddRow(row.cells, row.line);
  }

  void NoteOtherColumns() {
    if (more_columns_ || FilledWidth(table_.row()) <= 2 || table_.width() <= 2) return;
    more_columns_ = true;
    if (input_.ties.has_conditions()) return;
    table_.origin().Note(
        fmt::format("each row is a tie between columns {} and {}; weights and other columns are "
                    "ignored, unless --tie-if names them",
                    ends_.first + 1, ends_.second + 1));
  }

  Cells EndsOf(const Cells& row) const {
    const auto cell = [&](std::size_t column) { return column < row.size() ? row[column] : ""; };
    Cells ends = {cell(ends_.first), cell(ends_.second)};
    if (row.size() == 1) {
      Cells words = row;
      SplitAtSpaces(words, table_.separator());
      if (words.size() == 2) ends = words;
    }
    if (ends_.second == 1 && HasConnector(row)) ends[1] = row[2];
    if (row.size() > 2 && row[1] == "->") graph_.PresumeDirected();
    return ends;
  }

  // Beyond the first rows too, a row with words to spare may have lost its quotes.
  void RefuseSpareWords(const Cells& row, std::size_t line) const {
    if (!input_.guessed() || !table_.header().empty() || row.size() <= 2) return;
    const std::size_t usual =
        links_.has_dictionaries() ? 2 : std::max<std::size_t>(table_.width(), 2);
    const std::size_t width = WidthBeforeRemark(row);
    const bool words = ValueIn(row[2]) == Value::kText && !(IsDigits(row[0]) && IsDigits(row[1]));
    if (width > usual && (words || links_.has_dictionaries() || width > usual + 2)) {
      table_.origin().Fail(
          line,
          "the row has more cells than the others; put quotes around ids that hold blanks or "
          "commas, or set source.format to edges to ignore the rest");
    }
  }

  void AddRow(const Cells& row, std::size_t line) {
    const Cells ends = EndsOf(row);
    if (row.size() <= std::max(ends_.first, ends_.second) && (ends[0].empty() || ends[1].empty())) {
      table_.origin().Fail(line, "a tie needs two ids");
    }
    const bool whole = !ends[0].empty() && !ends[1].empty();
    for (const std::string& id : ends) {
      if (id.empty()) continue;
      if (const auto fault = IdFault(id)) table_.origin().Fail(line, *fault);
      if (!whole) graph_.Add(id);
    }
    half_rows_ += whole ? 0 : 1;
    if (!whole) return;
    RefuseSpareWords(row, line);
    cells_.assign(row.begin() + (ends_.second == 1 && HasConnector(row) ? 1 : 0), row.end());
    std::string dictionary;
    if (links_.has_dictionaries() && row.size() > 3) {
      for (const std::string& cell : std::span(row).subspan(2))
        dictionary += cell + table_.separator();
      cells_[2] = dictionary;
    }
    const GraphBuilder::Handle from = graph_.Add(ends[0]);
    links_.Add(from, graph_.Add(ends[1]), cells_, line);
    ++rows_;
  }

  // Puts in `cells_` what `links_` needs of the rest of a line, which has no quotes.
  void SplitTail(std::string_view tail) {
    const char separator = table_.separator();
    cells_.assign(2, "");
    if (links_.has_dictionaries()) return cells_.push_back(Trim(tail));
    while (cells_.size() < links_.cells_needed() && !tail.empty()) {
      if (separator == kBlanks) tail = Trim(tail);
      std::size_t size = 0;
      while (size < tail.size() && tail[size] != separator &&
             (separator != kBlanks || tail[size] != '\t'))
        ++size;
      cells_.push_back(Trim(tail.substr(0, size)));
      tail.remove_prefix(std::min(size + 1, tail.size()));
    }
  }

  // The fast path: reads lines for as long as they start with two plain numbers.
  void ReadNumberPairs() {
    LineReader& lines = input_.lines;
    GraphBuilder& graph = graph_;
    const NumberLineFormat format{table_.separator(), more_columns_, links_.only_weights()};
    for (std::string_view text = lines.Peek(); !text.empty(); text = lines.Peek()) {
      const char* line = text.data();
      const char* const end = line + text.size();
      std::size_t count = 0;
      for (NumberLine numbers; line != end && format.Parse(line, numbers); ++count) {
        const GraphBuilder::Handle first = graph.Add(numbers.from);
        const GraphBuilder::Handle second = graph.Add(numbers.to);
        if (numbers.plain) {
          graph.Link(first, second);
        } else {
          SplitTail(numbers.tail);
          links_.Add(first, second, cells_, lines.line() + count + 1);
        }
        line = numbers.next();
      }
      lines.Skip(line - text.data(), count);
      rows_ += count;
      if (line != end) return;
      // Only once, since a file with other lines among these would waste the threads' work.
      if (!std::exchange(tried_threads_, true))
        rows_ += ReadPlainLinesInParallel(format, lines, graph);
    }
  }

  GraphInput& input_;
  GraphBuilder& graph_;
  Table table_;
  Ends found_;
  EndColumns ends_;
  EdgeRows links_;
  std::vector<std::string_view> cells_;
  bool more_columns_ = false;
  bool tried_threads_ = false;
  std::size_t rows_ = 0;
  std::size_t half_rows_ = 0;
};

}  // namespace

void ReadEdgeList(GraphInput& input) {
  ReadDeclarations(input.lines, input.options, input.graph);
  const std::string& text = input.opening.table().text;
  std::error_code no_size;  // As of a pipe.
  if (const std::uintmax_t bytes = std::filesystem::file_size(input.origin().name(), no_size);
      !no_size) {
    input.graph.ExpectLinks(bytes / (text.size() / (std::ranges::count(text, '\n') + 1) + 1));
  }
  EdgeListReader(input).Read();
}

}  // namespace cliqued::inline formats
