#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/graphs/readers/edge_columns.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxMatrixTitles = 6;
// A square of numbers this large is no edge list.
constexpr std::size_t kSurelyMatrix = 6;

// Names such as 0, 1, 2 or V1, V2, V3, which R and pandas make up.
bool CountsUp(std::span<const std::string> names) {
  for (const std::string stem : {"", "V", "X", "Var", "..."}) {
    for (const std::size_t first : {0, 1}) {
      std::size_t number = first;
      const auto is_next = [&](const std::string& name) {
        return name == stem + std::to_string(number++);
      };
      if (std::ranges::all_of(names, is_next)) return true;
    }
  }
  return false;
}

// R makes "X1" of the column name "1", and "a.b" of "a b".
bool SameName(const std::string& column, const std::string& row) {
  return column == row || Fold(column) == Fold(row) || Fold(column) == "x" + Fold(row);
}

bool CanBeNames(std::span<const std::string> names) {
  std::set<std::string_view> numbers;
  return std::ranges::all_of(names, [&](const std::string& name) {
    if (IsDigits(name)) return numbers.insert(name).second;
    return !name.empty() && !ParseLocalReal(name);
  });
}

// One way to take the rows in view for a square matrix.
class MatrixLayout {
 public:
  MatrixLayout(const TableSample& table, std::size_t first_row, bool header, bool row_names)
      : table_(&table),
        body_(std::span(table.rows).subspan(first_row + header)),
        offset_(row_names) {
    size_ = table.all_rows ? body_.size() : FilledWidth(body_[body_.size() - 2]) - offset_;
    if (!header) return;
    const Cells& names = table.rows[first_row];
    const std::size_t filled = FilledWidth(names);
    if (!table.all_rows) size_ = std::min(filled, body_.front().size() - offset_);
    fits_header_ = (filled == size_ || filled == size_ + offset_) && !NamesEnds(names);
    has_corner_ = filled > size_;
    number_in_corner_ = has_corner_ && ParseReal(names.front());
    if (fits_header_) columns_ = std::span(names).subspan(filled - size_, size_);
  }

  std::size_t size() const { return size_; }
  std::size_t offset() const { return offset_; }
  std::span<const std::string> columns() const { return columns_; }
  std::size_t first_line() const { return table_->lines[table_->rows.size() - body_.size()]; }
  // Spreadsheets leave out the empty cells at the end of a row.
  bool has_short_rows() const { return table_->separator != kBlanks && has_corner_; }

  bool Fits() const {
    if (!fits_header_ || size_ < body_.size() || !CanBeNames(columns_)) return false;
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (FilledWidth(body_[row]) > size_ + offset_) return false;
      if (body_[row].size() < size_ + offset_ && !has_short_rows()) return false;
      for (std::size_t column = 0; column + offset_ < body_[row].size(); ++column) {
        if (column != row && ValueIn(Entry(row, column)) == Value::kText) return false;
      }
    }
    if (offset_ == 0) return true;
    // Numbers above and beside a matrix are its names only if they are the same numbers.
    const bool numbers = !columns_.empty() && IsDigits(columns_.front()) && !CountsUp(columns_);
    return CanBeNames(RowNames()) && (!numbers || NamesMatch());
  }

  // Whether it could not as well be a short edge list, or lists of neighbours.
  bool IsPlain() const {
    const bool large = size_ >= kSurelyMatrix;
    if (size_ < 2 || (number_in_corner_ && !large)) return false;
    const bool numbers = !columns_.empty() && IsDigits(columns_[0]);
    if (NamesMatch() && !number_in_corner_ && !CountsUp(columns_) && (size_ > 2 || !numbers))
      return true;
    bool empty_diagonal = true;
    bool bits = true;
    bool symmetric = true;
    for (std::size_t row = 0; row < body_.size(); ++row) {
      const Value own = ValueIn(Entry(row, row));
      empty_diagonal = empty_diagonal &&
                       (IsAbsent(own) || (own == Value::kText && Fold(Entry(row, row)) == "x"));
      for (std::size_t column = 0; column < body_.size(); ++column) {
        const std::string_view entry = Entry(row, column);
        bits = bits && (IsAbsent(ValueIn(entry)) || ParseLocalReal(entry) == 1);
        symmetric = symmetric && entry == Entry(column, row);
      }
    }
    if (large) return empty_diagonal || symmetric || SomeRowRepeats();
    if (size_ < 3)
      return size_ == 2 && offset_ > 0 && !columns_.empty() && empty_diagonal && symmetric;
    return empty_diagonal || bits || (symmetric && (size_ > 3 || Entry(0, 0) == Entry(1, 1)));
  }

 private:
  std::string_view Entry(std::size_t row, std::size_t column) const {
    return column + offset_ < body_[row].size() ? body_[row][column + offset_] : std::string_view();
  }

  // Lists of neighbours may happen to make a square, but none of them has an entry twice.
  bool SomeRowRepeats() const {
    return std::ranges::any_of(body_, [&](const Cells& row) {
      std::set<std::string_view> seen;
      return std::ranges::any_of(std::span(row).subspan(offset_), [&](const std::string& entry) {
        return ValueIn(entry) != Value::kMissing && !seen.insert(entry).second;
      });
    });
  }

  Cells RowNames() const {
    Cells names;
    for (const Cells& row : body_) names.push_back(row.front());
    return names;
  }

  bool NamesMatch() const {
    const std::set<std::string_view> names(columns_.begin(), columns_.end());
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (offset_ == 0 || columns_.empty()) return false;
      if (!names.contains(body_[row][0]) && !SameName(columns_[row], body_[row][0])) return false;
    }
    return true;
  }

  const TableSample* table_;
  std::span<const Cells> body_;
  std::size_t offset_;  // 1 if the rows start with their names.
  std::size_t size_ = 0;
  std::span<const std::string> columns_;
  bool fits_header_ = true;
  bool has_corner_ = false;
  bool number_in_corner_ = false;
};

std::optional<MatrixLayout> FindMatrixLayout(const TableSample& table, bool plain) {
  const std::vector<Cells>& rows = table.rows;
  for (std::size_t first = 0;
       first <= kMaxMatrixTitles && first + (table.all_rows ? 1 : 3) < rows.size(); ++first) {
    for (const auto& [header, row_names] : {std::pair(true, true), std::pair(false, false),
                                            std::pair(true, false), std::pair(false, true)}) {
      const MatrixLayout layout(table, first, header, row_names);
      if (layout.Fits() && (!plain || layout.IsPlain())) return layout;
    }
    // Only words or the matrix's size may stand above it.
    const bool words = ValueIn(rows[first].front()) == Value::kText && table.separator == kBlanks &&
                       ValueIn(rows.back().front()) != Value::kText;
    if (!words && (FilledWidth(rows[first]) > 2 || rows.back().size() < 4)) break;
  }
  return std::nullopt;
}

// The node of each column, and the names of the nodes.
struct MatrixNames {
  std::vector<std::uint32_t> nodes;
  std::span<const std::string> names;
};

MatrixNames MatchNames(std::span<const std::string> columns, const Cells& rows, std::size_t size,
                       bool empty_diagonal, const Origin& origin) {
  MatrixNames matched{std::vector<std::uint32_t>(size), rows};
  std::iota(matched.nodes.begin(), matched.nodes.end(), 0);
  if (rows.empty() && !(CountsUp(columns) && !columns.empty() && columns.front() == "V1"))
    matched.names = columns;
  if (rows.empty() || columns.empty() || std::ranges::equal(columns, rows)) return matched;

  absl::flat_hash_map<std::string_view, std::uint32_t> places;
  for (std::uint32_t row = 0; row < size; ++row) places.emplace(rows[row], row);
  if (places.size() == size &&
      std::set<std::string_view>(columns.begin(), columns.end()).size() == size &&
      std::ranges::all_of(columns,
                          [&](const std::string& name) { return places.contains(name); })) {
    for (std::size_t column = 0; column < size; ++column)
      matched.nodes[column] = places[columns[column]];
    return matched;
  }
  if (CountsUp(columns) || std::ranges::equal(columns, rows, SameName)) return matched;
  if (CountsUp(rows)) return {matched.nodes, columns};
  std::size_t same = 0;
  for (std::size_t node = 0; node < size; ++node) same += SameName(columns[node], rows[node]);
  const auto [column, row] = std::ranges::mismatch(columns, rows, SameName);
  const std::string difference = fmt::format(
      "the rows and columns have other names, such as {} and {}", Quote(*row), Quote(*column));
  if (2 * same < size && !(empty_diagonal && size >= kSurelyMatrix)) {
    origin.Fail(difference + "; if the matrix is two-mode, project it first");
  }
  origin.Note(difference + "; they are taken for the same nodes, in the same order");
  return matched;
}

}  // namespace

bool IsAdjacencyMatrix(Opening& opening) {
  return FindMatrixLayout(opening.table(), true).has_value();
}

void ReadAdjacencyMatrix(GraphInput& input) {
  const TableSample& table = input.opening.table();
  LineReader& lines = input.lines;
  const std::optional<MatrixLayout> layout = FindMatrixLayout(table, input.guessed());
  if (!layout) input.origin().Fail("expected a square matrix of numbers, with or without names");
  const std::size_t size = layout->size();
  const std::size_t offset = layout->offset();
  input.ties.ExpectOneValue();

  WordReader words(lines, table.separator);
  words.SkipTo(layout->first_line());
  if (layout->has_short_rows()) words.StopSkippingComments();
  Cells row_names;
  std::vector<NumberedLink> links;
  bool empty_diagonal = true;
  std::uint32_t row = 0;
  for (; words.Next(); ++row) {
    if (row == size)
      lines.Fail("the matrix has more rows than columns; if it is two-mode, project it first");
    if ((words.size() < size + offset && !layout->has_short_rows()) ||
        !words[size + offset].empty()) {
      lines.Fail(fmt::format("the row has {}, and the matrix {}",
                             Counted(words.size() - offset, "value"), Counted(size, "column")));
    }
    if (offset > 0) row_names.emplace_back(words[0]);
    const std::size_t entries = std::min(size, words.size() - offset);
    for (std::uint32_t column = 0; column < entries; ++column) {
      const std::string_view entry = words[column + offset];
      if (column == row && ValueIn(entry) == Value::kText) continue;
      if (!input.ties.KeepsEntry(entry, lines.line())) continue;
      links.push_back({row, column, true});
      empty_diagonal = empty_diagonal && column != row;
    }
  }
  if (row < size) {
    lines.Fail(fmt::format("the matrix has {} and {}; is it two-mode, or cut short?",
                           Counted(row, "row"), Counted(size, "column")));
  }
  const MatrixNames matched =
      MatchNames(layout->columns(), row_names, size, empty_diagonal, input.origin());
  for (NumberedLink& link : links) link.to = matched.nodes[link.to];
  std::vector<DeclaredNode> nodes;
  for (const std::string& name : matched.names) nodes.push_back({.label = name});
  AddNumberedGraph(size, std::move(nodes), links, WantedAttribute(""), input.origin(), input.graph);
  input.graph.PresumeDirected();
}

}  // namespace cliqued::inline formats
