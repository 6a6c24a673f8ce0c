#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "graphs/graph_builder.h"
#include "text/row.h"

namespace cliqued::inline formats {

// Adds the tie between two cells of an edge list. Fails unless both are ids.
void AddTie(const Cells& ends, const Origin& origin, std::size_t line, GraphBuilder& graph);

// The first rows of an edge list, while they hold words. Only the rest of the file shows whether
// they are ties, or a title and a header.
class FirstRows {
 public:
  FirstRows(const Origin& origin, bool below_header, GraphBuilder& graph)
      : origin_(origin), below_header_(below_header), graph_(graph) {}

  // False once the rows are surely ties.
  bool Hold(const Cells& ends, std::size_t line);
  // After the rest of the file: adds those that are ties.
  void Resolve();

 private:
  struct Row {
    Cells ends;
    std::size_t line;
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
