#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "formats/graphs/readers.h"
#include "formats/tables/table.h"

namespace cliqued::inline formats {

// What the header and the first rows of an edge list say of its columns.

using EndColumns = std::pair<std::size_t, std::size_t>;

// Of a wide table, only so many columns are examined one by one.
inline constexpr std::size_t kExaminedColumns = 32;

// Text that is neither a value nor starts as a number does.
bool IsWord(std::string_view cell);

// Whether the row has names such as "source" and "target".
bool NamesEnds(const Cells& row);

// Passes over the titles and the header.
Table OpenEdgeTable(GraphInput& input);

// The columns of a tie's two ends, and what says so.
struct Ends {
  enum class Naming : std::uint8_t {
    kNone,   // They are the first two.
    kPair,   // The header has a pair such as user1 and user2, which other tables have too.
    kNamed,  // By the user, or by a header such as source and target.
  };
  EndColumns columns = {0, 1};
  Naming naming = Naming::kNone;
};
Ends FindEnds(const Table& table, const GraphOptions& options);

// Such as "user" or "friend_id".
bool IsWordForNodes(const std::string& cell);

// Some files have a tab between the ids on most lines, and spaces on others.
void SplitAtSpaces(Cells& row, char separator);
// Whether the row is like "a -- b".
bool HasConnector(const Cells& row);
// How many cells come before a comment or NetworkX's dictionary.
std::size_t WidthBeforeRemark(const Cells& row);

// Fails unless the table's first rows are plainly ties between its `ends`. Returns true if that
// also takes an id that is in both columns, and only later rows can show one.
bool RequirePlainEdges(const Table& table, const Ends& ends, GraphInput& input);
[[noreturn]] void RefuseDisjointColumns(const Origin& origin);

}  // namespace cliqued::inline formats
