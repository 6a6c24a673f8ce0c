#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/graphs/graph_builder.h"
#include "formats/tables/row.h"
#include "text/line_reader.h"
#include "text/string_util.h"

// The fast path of edge lists: lines that start with two plain numbers.

namespace cliqued::inline formats {

struct NumberLine {
  std::uint64_t from = 0;
  std::uint64_t to = 0;
  std::string_view tail;  // The other cells, which have no quotes. The line's end follows it.
  bool plain = false;     // It is a link, whatever the tail holds.

  const char* next() const { return tail.data() + tail.size() + 1; }
};

// How the lines of one file are written.
struct NumberLineFormat {
  char separator;
  bool more_columns;
  bool only_weights;  // Nothing in a tail matters but a weight that is not positive.

  // Returns false if the line that starts `at` is not of this kind.
  [[gnu::always_inline]] bool Parse(const char* at, NumberLine& line) const {
    if (!TakeNumber(at, line.from) || !Separates(*at++)) return false;
    while (*at == ' ') ++at;
    if (!TakeNumber(at, line.to)) return false;
    const char* tail = at;
    line.plain = only_weights;
    if (*at != '\n') {
      const bool only_a_space = at[0] == ' ' && at[1] == '\n';
      if (!only_a_space && !(more_columns && Separates(*at))) return false;
      tail = ++at;
      while (*at == '0' || *at == '.') ++at;
      line.plain = only_weights && (only_a_space || IsDigit(*at) || (at[0] == '{' && at[1] == '}'));
      while (*at != '\n' && *at != '"') ++at;
      if (*at == '"') return false;
    }
    line.tail = {tail, at};
    return true;
  }

  bool Separates(char byte) const {
    return byte == separator || (separator == kBlanks && byte == '\t');
  }

  // Reads a number that is its own AccountKey.
  static bool TakeNumber(const char*& at, std::uint64_t& number) {
    const char* const start = at;
    std::uint64_t value = 0;
    for (unsigned digit = 0; (digit = static_cast<unsigned char>(*at) - '0') < 10; ++at) {
      value = value * 10 + digit;
    }
    number = value;
    const std::ptrdiff_t size = at - start;
    return size == 1 || (size > 1 && size < 19 && *start != '0');
  }
};

// Reads plain lines of small numbers on the graph's threads, up to the first other line, and
// returns how many there were.
std::size_t ReadPlainLinesInParallel(NumberLineFormat format, LineReader& lines,
                                     GraphBuilder& graph);

}  // namespace cliqued::inline formats
