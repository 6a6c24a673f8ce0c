#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cliqued/text/read_text.h"
#include "text/decoder.h"
#include "text/origin.h"

namespace cliqued {

inline constexpr std::size_t kMaxLineBytes = std::size_t{16} << 20;

// Streams a file's decoded text, with accents composed, and keeps count of its lines.
// A view lasts until the next call that reads.
class LineReader {
 public:
  LineReader(const std::string& path, const ReadOptions& options,
             std::size_t max_line_bytes = kMaxLineBytes);

  // The first of the unread text, which may end in mid-line.
  std::string_view Start();
  // Some of the unread lines, each with its "\n". Empty only at the end of the file.
  std::string_view Peek();
  // Adds to what Peek returns. False at the end of the file.
  bool PeekFurther();
  // Passes over the start of what Peek returned.
  void Skip(std::size_t bytes, std::size_t lines);

  // Reads a line, without its line end. False at the end of the file.
  bool Next(std::string_view& line);
  // Reads all that is left.
  std::string Rest(std::size_t max_bytes);

  // The number of the last line read or skipped.
  std::size_t line() const { return line_; }
  const Origin& origin() const { return origin_; }
  [[noreturn]] void Fail(const std::string& cause) const { origin_.Fail(line_, cause); }

 private:
  bool Decode();
  void ComposeUpTo(std::size_t end);

  Origin origin_;
  Decoder decoder_;
  std::size_t max_line_bytes_;
  std::string text_;
  std::size_t begin_ = 0;  // Of the unread text.
  std::size_t end_ = 0;    // Of the whole lines.
  std::size_t line_ = 0;
};

}  // namespace cliqued
