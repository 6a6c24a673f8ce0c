#pragma once

#include <unicode/ucnv.h>
#include <zlib.h>

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>

#include "text/origin.h"

namespace cliqued {

// The one place where users' files are opened: turns their bytes into UTF-8 with "\n" line ends.
// ICU tells the encoding and converts it.
class Decoder {
 public:
  // A fault just past the text appended so far. The caller knows which line that is.
  struct BadText : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  Decoder(const std::string& path, const ReadOptions& options);

  // Appends the next block of the file to `text`. False once there is no more.
  bool Append(std::string& text);

  bool ascii_so_far() const { return ascii_so_far_; }

 private:
  using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

  void ReadBlock();
  void ConvertFrom(const std::string& encoding);
  // False at a byte that is not of the encoding.
  bool AppendConverted(std::string& text);
  void UnifyLineEnds(std::string& text, std::size_t start);

  Origin origin_;
  std::unique_ptr<gzFile_s, decltype(&gzclose)> file_{nullptr, gzclose};
  Converter converter_{nullptr, ucnv_close};  // Null while the file has been plain ASCII.
  std::string encoding_;
  std::string bytes_;  // Read, and not yet decoded.
  bool ascii_so_far_ = true;
  bool at_end_ = false;  // Nothing follows `bytes_`.
  bool done_ = false;
  bool after_return_ = false;
};

}  // namespace cliqued
