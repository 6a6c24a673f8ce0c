#pragma once

#include <iconv.h>
#include <zlib.h>

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

#include "formats/text/origin.h"

namespace cliqued::inline formats {

// The one place where users' files are opened: turns their bytes into UTF-8 with "\n" line ends.
class Decoder {
 public:
  // A fault just past the text appended so far. The caller knows which line that is.
  struct BadText : std::runtime_error {
    using std::runtime_error::runtime_error;
  };

  Decoder(const std::string& path, const ReadOptions& options);

  // Appends the next stretch of the file to `text`. False once there is no more.
  bool Append(std::string& text);

  bool ascii_so_far() const { return ascii_so_far_; }

 private:
  void ReadBytes();
  void ChooseEncoding(const std::string& requested);
  void ConvertFrom(const std::string& encoding);
  void AppendUnmarked(std::string& text);
  void AppendConverted(std::string& text);
  void UnifyLineEnds(std::string& text, std::size_t start);

  Origin origin_;
  std::unique_ptr<gzFile_s, decltype(&gzclose)> file_{nullptr, gzclose};
  std::unique_ptr<std::remove_pointer_t<iconv_t>, decltype(&iconv_close)> converter_{nullptr,
                                                                                     iconv_close};
  std::string encoding_;  // Empty while the file has shown none.
  std::string bytes_;     // Read, and not yet decoded.
  bool guessed_ = false;  // Windows-1252 was assumed, so each stretch must look like it.
  bool ascii_so_far_ = true;
  bool at_end_ = false;
  bool after_return_ = false;
};

}  // namespace cliqued::inline formats
