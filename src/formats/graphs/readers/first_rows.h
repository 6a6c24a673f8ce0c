#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "formats/graphs/graph_builder.h"
#include "formats/tables/row.h"

namespace cliqued::inline formats {

struct HeldRow {
  Cells cells;
  std::size_t line;
};

// The first rows of an edge list, while they hold words. Only the rest of the file shows whether
// they are ties, or a title and a header.
class FirstRows {
 public:
  FirstRows(const Origin& origin, bool below_header, GraphBuilder& graph)
      : origin_(origin), below_header_(below_header), graph_(graph) {}

  // False once the rows are surely ties.
  bool Hold(const Cells& ends, const Cells& row, std::size_t line);
  // After the rest of the file: returns those that are ties.
  std::vector<HeldRow> Resolve();

 private:
  struct Row {
    Cells ends;
    HeldRow whole;
  };

  bool Recurs(const std::string& id) const;
  bool NamesColumns(const Row& row) const;

  const Origin& origin_;
  bool below_header_;
  GraphBuilder& graph_;
  std::vector<Row> rows_;
  bool closed_ = false;
};

}  // namespace cliqued::inline formats
