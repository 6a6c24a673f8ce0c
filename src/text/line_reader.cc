#include "text/line_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued {
namespace {

// `text` follows `lines_before` lines of the file.
bool AppendDecoded(Decoder& decoder, std::string& text, const Origin& origin,
                   std::size_t lines_before) {
  try {
    return decoder.Append(text);
  } catch (const Decoder::BadText& fault) {
    origin.Fail(lines_before + std::ranges::count(text, '\n') + 1, fault.what());
  }
}

std::string LimitOf(std::size_t bytes) {
  return bytes >> 20 ? fmt::format("the limit of {} MiB", bytes >> 20)
                     : fmt::format("the limit of {} bytes", bytes);
}

}  // namespace

LineReader::LineReader(const std::string& path, const ReadOptions& options,
                       std::size_t max_line_bytes)
    : origin_(path, options), decoder_(path, options), max_line_bytes_(max_line_bytes) {}

bool LineReader::Decode() {
  text_.erase(0, begin_);
  end_ -= begin_;
  begin_ = 0;
  return AppendDecoded(decoder_, text_, origin_, line_);
}

void LineReader::ComposeUpTo(std::size_t end) {
  if (decoder_.ascii_so_far()) {
    end_ = end;
    return;
  }
  const std::string composed = Compose(std::string_view(text_).substr(end_, end - end_));
  text_.replace(end_, end - end_, composed);
  end_ += composed.size();
}

std::string_view LineReader::Start() {
  if (begin_ == text_.size()) Decode();
  return std::string_view(text_).substr(begin_);
}

std::string_view LineReader::Peek() {
  if (begin_ == end_) PeekFurther();
  return std::string_view(text_).substr(begin_, end_ - begin_);
}

bool LineReader::PeekFurther() {
  for (std::size_t searched = 0; text_.find('\n', end_ + searched) == std::string::npos;) {
    searched = text_.size() - end_;
    if (searched > max_line_bytes_) {
      origin_.Fail(line_ + std::ranges::count(std::string_view(text_).substr(begin_), '\n') + 1,
                   "the line is longer than " + LimitOf(max_line_bytes_));
    }
    if (end_ - begin_ > max_line_bytes_) {
      origin_.Fail(line_ + 1, "a quotation is not closed within " + LimitOf(max_line_bytes_));
    }
    if (Decode()) continue;
    if (searched == 0) return false;
    text_ += '\n';
  }
  ComposeUpTo(text_.rfind('\n') + 1);
  return true;
}

void LineReader::Skip(std::size_t bytes, std::size_t lines) {
  begin_ += bytes;
  line_ += lines;
}

bool LineReader::Next(std::string_view& line) {
  std::string_view unread = Peek();
  if (unread.empty()) return false;
  line = TakeLine(unread);
  Skip(line.size() + 1, 1);
  return true;
}

std::string LineReader::Rest(std::size_t max_bytes) {
  while (Decode()) {
    if (text_.size() > max_bytes) origin_.Fail("the file is larger than " + LimitOf(max_bytes));
  }
  ComposeUpTo(text_.size());
  end_ = 0;
  return std::exchange(text_, {});
}

std::string ReadText(const std::string& path, const ReadOptions& options, std::size_t max_bytes) {
  const Origin origin(path, options);
  Decoder decoder(path, options);
  std::string text;
  while (AppendDecoded(decoder, text, origin, 0)) {
    if (text.size() > max_bytes) origin.Fail("the file is larger than " + LimitOf(max_bytes));
  }
  return text;
}

}  // namespace cliqued
