#include "formats/text/decoder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <simdjson.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <system_error>
#include <utility>

#include "formats/text/strings.h"

namespace cliqued::inline formats {
namespace {

using namespace std::string_view_literals;
using Signature = std::pair<std::string_view, const char*>;

constexpr unsigned kStretchBytes = 64 << 10;
constexpr const char* kUtf8 = "UTF-8";
constexpr const char* kNameTheEncoding =
    "save the file as UTF-8, or, for a data file, name its encoding in source.encoding";

constexpr Signature kByteOrderMarks[] = {{"\xef\xbb\xbf", kUtf8},
                                         {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                         {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                         {"\xff\xfe", "UTF-16LE"},
                                         {"\xfe\xff", "UTF-16BE"}};

constexpr Signature kOtherFiles[] = {
    {"PK\3\4", "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
    {"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"},
    {"BZh91AY", "compressed with bzip2; unpack it first"},
    {"\xfd\x37zXZ", "compressed with xz; unpack it first"},
    {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"}};

bool IsHigh(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

bool IsAscii(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    bits |= word;
  }
  return (bits & 0x8080808080808080) == 0 && std::ranges::none_of(bytes, IsHigh);
}

bool IsUtf8(std::string_view bytes) { return simdjson::validate_utf8(bytes.data(), bytes.size()); }

// The bytes before a character that the end of a stretch may have cut.
std::string_view WholeCharacters(std::string_view bytes) {
  for (std::size_t back = 1; back <= 3 && back <= bytes.size(); ++back) {
    const auto byte = static_cast<unsigned char>(bytes[bytes.size() - back]);
    if (byte >= 0xc0) return bytes.substr(0, bytes.size() - back);
    if (byte < 0x80) break;
  }
  return bytes;
}

// Western text has its accents among plain letters. Other code pages make whole words of high
// bytes, and a file that is partly UTF-8 has runs of them that are valid UTF-8.
bool LooksWestern(std::string_view bytes) {
  for (auto run = bytes.begin(); (run = std::find_if(run, bytes.end(), IsHigh)) != bytes.end();) {
    const std::string_view high(run, std::find_if_not(run, bytes.end(), IsHigh));
    if (high.size() > 3 || IsUtf8(high)) return false;
    run += std::ssize(high);
  }
  return true;
}

std::string UnmarkedUtf16(std::string_view bytes) {
  if (bytes.size() < 4) return "";
  if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return "UTF-16LE";
  if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return "UTF-16BE";
  return "";
}

std::string XmlEncoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return "";
  const std::string_view rest = declaration.substr(quote + 1);
  const std::string_view name = rest.substr(0, rest.find(declaration[quote]));
  // Editors change the bytes and leave the declaration, and this one was readable as ASCII.
  return Fold(name).starts_with("utf") ? "" : std::string(name);
}

std::string LastSystemError() { return std::generic_category().message(errno); }

}  // namespace

Decoder::Decoder(const std::string& path, const ReadOptions& options) : origin_(path, options) {
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) origin_.Fail("cannot open the file: " + LastSystemError());
  file_.reset(gzdopen(descriptor, "rb"));  // Passes plain files through.
  if (!file_) throw std::bad_alloc();
  ReadBytes();
  for (const auto& [signature, what] : kOtherFiles) {
    if (bytes_.starts_with(signature)) origin_.Fail(fmt::format("the file is {}", what));
  }
  ChooseEncoding(options.encoding);
}

void Decoder::ReadBytes() {
  if (at_end_) return;
  const std::size_t kept = bytes_.size();
  bytes_.resize(kept + kStretchBytes);
  const int count = gzread(file_.get(), bytes_.data() + kept, kStretchBytes);
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) origin_.Fail("cannot read the file: " + LastSystemError());
  if (status != Z_OK || count < 0) origin_.Fail("the gzip data is damaged or cut short");
  bytes_.resize(kept + count);
  at_end_ = std::cmp_less(count, kStretchBytes);
}

void Decoder::ChooseEncoding(const std::string& requested) {
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (!bytes_.starts_with(mark)) continue;
    bytes_.erase(0, mark.size());
    return ConvertFrom(encoding);
  }
  for (const std::string& encoding : {UnmarkedUtf16(bytes_), requested, XmlEncoding(bytes_)}) {
    if (!encoding.empty()) return ConvertFrom(encoding);
  }
}

void Decoder::ConvertFrom(const std::string& encoding) {
  const iconv_t converter = iconv_open(kUtf8, encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    origin_.Fail(fmt::format("the encoding {} is not known; `iconv -l` lists those that are",
                             Quote(encoding)));
  }
  converter_.reset(converter);
  encoding_ = encoding;
}

bool Decoder::Append(std::string& text) {
  if (bytes_.empty() && at_end_) return false;
  const std::size_t start = text.size();
  try {
    converter_ ? AppendConverted(text) : AppendUnmarked(text);
  } catch (const BadText&) {
    UnifyLineEnds(text, start);
    throw;
  }
  UnifyLineEnds(text, start);
  // DOS ended its files with Ctrl-Z.
  if (at_end_ && text.size() > start && text.back() == '\x1a') text.pop_back();
  if (const std::size_t zero = text.find('\0', start); zero != std::string::npos) {
    text.resize(zero);
    throw BadText("there is a NUL byte, so this is not a text file");
  }
  ascii_so_far_ = ascii_so_far_ && IsAscii(std::string_view(text).substr(start));
  ReadBytes();
  return true;
}

void Decoder::AppendUnmarked(std::string& text) {
  const std::string_view whole = at_end_ ? bytes_ : WholeCharacters(bytes_);
  if (IsUtf8(whole)) {
    text += whole;
    bytes_.erase(0, whole.size());
    return;
  }
  guessed_ = ascii_so_far_ && LooksWestern(whole);
  ConvertFrom(guessed_ ? "Windows-1252" : kUtf8);  // As UTF-8, it fails at the first bad byte.
  AppendConverted(text);
  if (guessed_) origin_.Note("not UTF-8, so read as Windows-1252");
}

void Decoder::AppendConverted(std::string& text) {
  if (guessed_ && !LooksWestern(bytes_)) {
    for (std::string_view rest = bytes_; LooksWestern(TakeLine(rest));) text += '\n';
    throw BadText(fmt::format("the text is neither UTF-8 nor Windows-1252; {}", kNameTheEncoding));
  }
  char* in = bytes_.data();
  std::size_t in_left = bytes_.size();
  std::size_t out_left = 4 * in_left;
  text.resize(text.size() + out_left);
  char* out = text.data() + text.size() - out_left;
  const bool stopped = iconv(converter_.get(), &in, &in_left, &out, &out_left) == SIZE_MAX;
  const bool invalid = stopped && (errno == EILSEQ || (errno == EINVAL && at_end_));
  text.resize(text.size() - out_left);
  bytes_.erase(0, bytes_.size() - in_left);
  if (invalid) {
    throw BadText(fmt::format("the text is not valid {}; {}", encoding_, kNameTheEncoding));
  }
}

void Decoder::UnifyLineEnds(std::string& text, std::size_t start) {
  if (!after_return_ && text.find('\r', start) == std::string::npos) return;
  std::size_t kept = start;
  for (const char byte : std::string_view(text).substr(start)) {
    if (byte != '\n' || !after_return_) text[kept++] = byte == '\r' ? '\n' : byte;
    after_return_ = byte == '\r';
  }
  text.resize(kept);
}

}  // namespace cliqued::inline formats
