#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/graphs/opening.h"

namespace cliqued::inline formats {

// What the header and the first rows of an edge list say of its columns.

using EndColumns = std::pair<std::size_t, std::size_t>;
using Rows = std::span<const Cells>;
using Distinct = std::set<std::string_view>;

// Of a wide table, only so many columns are examined one by one.
inline constexpr std::size_t kExaminedColumns = 32;

// Text that is neither a value nor starts as a number does.
bool IsWord(std::string_view cell);
Distinct CellsIn(Rows rows, std::size_t column);
bool AllWhole(const Distinct& cells);
// Whether the first column numbers the rows. REQUIRES: there are some.
bool CountsRows(Rows rows);

// Whether the row has names such as "source" and "target".
bool NamesEnds(const Cells& row);
// R and pandas write row numbers first, under an empty name.
bool StartsWithRowNumbers(const Cells& names);
// Whether the first row can only be a header, whatever its names are.
bool StartsWithHeader(const FirstLines& table);
// `header` may be empty.
EndColumns FindEnds(const Cells& header);

// Whether the row is like "a -- b".
bool HasConnector(const Cells& row);
// How many cells come before a comment or NetworkX's dictionary.
std::size_t WidthBeforeRemark(const Cells& row);

// Fails if the rows from line `first_line` on are not plainly ties between the columns `ends`.
void RefuseOtherLayouts(const FirstLines& table, std::size_t first_line, const Cells& header,
                        EndColumns ends, const Origin& origin);

}  // namespace cliqued::inline formats
