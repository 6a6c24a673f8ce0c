#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/graphs/readers.h"

namespace cliqued::inline formats {

struct HeldRow {
  Cells cells;
  std::size_t line;
};

// The first numbers of an edge list without a header. Only the rest of the file shows whether they
// are a tie, or its numbers of nodes and ties.
class SizeLine {
 public:
  explicit SizeLine(GraphInput& input)
      : origin_(input.origin()), graph_(input.graph), guessed_(input.guessed()) {}

  // False once the rows are surely ties.
  bool Hold(const Cells& row, std::size_t line);
  // After the other `rows` of the file: returns those held that are ties, and adds the nodes that
  // the sizes declare.
  std::vector<HeldRow> Resolve(std::size_t rows);

 private:
  bool DeclaresNodes(std::uint64_t nodes) const;
  void AddDeclaredNodes(std::uint64_t nodes);

  const Origin& origin_;
  GraphBuilder& graph_;
  bool guessed_;
  std::vector<HeldRow> held_;
  std::vector<std::uint64_t> numbers_;
  bool closed_ = false;
  bool above_wider_row_ = false;
};

}  // namespace cliqued::inline formats
