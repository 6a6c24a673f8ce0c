#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "formats/tables/row.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// The matrices come first.
enum class DlLayout : std::uint8_t {
  kFullMatrix,
  kUpperHalf,
  kLowerHalf,
  kEdgeList,
  kNodeList,
  kCountedList
};

// What a UCINET DL file says before "data:". The arrays are for rows and for columns.
struct DlHeader {
  DlLayout layout = DlLayout::kFullMatrix;
  std::array<std::size_t, 2> sizes = {};
  std::array<Cells, 2> labels;  // In one mode, only the first.
  std::array<bool, 2> embedded = {};
  bool two_mode = false;
  bool diagonal = true;
  std::size_t matrices = 1;
  Cells levels;  // The names of the matrices.
};

DlHeader ReadDlHeader(LineReader& lines);

}  // namespace cliqued::inline formats
